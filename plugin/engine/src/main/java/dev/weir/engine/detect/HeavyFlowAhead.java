package dev.weir.engine.detect;

import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.packet.Packet;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scans the coming payloads of one heavy flow as one batch, which the backend can spread over cores. It is
 * a guess that they will be appended in order: where one is not, its matches are dropped and it is scanned afresh.
 */
final class HeavyFlowAhead implements ScanAhead {
    /** A stream is heavy once it has carried this much. */
    private static final long HEAVY_STREAM = 256 << 10;
    /** Less than this is not worth handing to another thread. */
    private static final int LEAST_BATCH_BYTES = 32 << 10;
    /** How many packets of other flows may come in a row before the search for more of this one stops. */
    private static final int MOST_STRANGERS = 8;

    private final Lookahead lookahead;
    /** Not the worker's own scanner, since it is busy while the worker inspects the batch's first packets. */
    private final Scanner sharing;

    private final ScanBatch batch = new ScanBatch();
    private final List<Packet> found = new ArrayList<>();
    private long[] packetNumbers = {};
    private @Nullable StreamScan owner;
    private int jobs;
    private int nextJob;
    private int completeJobs;
    private long quietUntil;

    HeavyFlowAhead(Lookahead lookahead, Scanner sharing) {
        this.lookahead = lookahead;
        this.sharing = sharing;
    }

    @Override
    public boolean collect(
            Packet packet, @Nullable StreamScan scan, Scanner scanner, Triggers triggers, Candidates into) {
        if (scan == null) {
            return false;
        }
        boolean expected = scan == owner
                && nextJob < jobs
                && packetNumbers[nextJob] == packet.number
                && scan.continuesAt(packet.streamOffset);
        if (!expected && scan == owner) {
            completeThrough(jobs - 1);
        }
        if (!expected && !start(packet, scan)) {
            return false;
        }
        completeThrough(nextJob);
        into.addTriggered(triggers.rules(), batch.matches(), batch.firstMatch(nextJob), batch.endMatch(nextJob));
        nextJob++;
        return true;
    }

    private void completeThrough(int job) {
        if (job >= completeJobs) {
            completeJobs = sharing.collectThrough(job);
        }
    }

    private boolean start(Packet packet, StreamScan scan) {
        if (packet.streamOffset < HEAVY_STREAM || packet.number <= quietUntil || !findFollowing(packet)) {
            return false;
        }
        completeThrough(jobs - 1);
        StateUnit unit = scan.unitFor(packet.streamOffset, 0);
        jobs = found.size();
        packetNumbers = packetNumbers.length < jobs ? new long[2 * jobs] : packetNumbers;
        batch.clear();
        for (int job = 0; job < jobs; job++) {
            Packet piece = found.get(job);
            batch.add(unit, piece.data, piece.payloadFrom, piece.payloadTo);
            scan.ranAhead(piece.payloadLength());
            packetNumbers[job] = piece.number;
        }
        sharing.submit(batch);
        completeJobs = 0;
        owner = scan;
        nextJob = 0;
        return true;
    }

    private boolean findFollowing(Packet packet) {
        found.clear();
        found.add(packet);
        int bytes = packet.payloadLength();
        int strangers = 0;
        for (int index = 0; strangers <= MOST_STRANGERS; index++) {
            Packet next = lookahead.peek(index);
            if (next == null) {
                break;
            }
            if (next.flowHash != packet.flowHash || !next.isTcp() || !next.joinsSameEnds(packet)) {
                strangers++;
            } else if (next.payloadLength() > 0 && next.sourcePort == packet.sourcePort) {
                if (next.sequence != packet.sequence + bytes) {
                    break;
                }
                strangers = 0;
                found.add(next);
                bytes += next.payloadLength();
            }
        }
        quietUntil = found.get(found.size() - 1).number;
        return bytes >= LEAST_BATCH_BYTES;
    }
}
