package dev.weir.engine.detect;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.TcpFlags;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hands a device all the payloads that a worker can see coming, as one batch. It never waits for packets, so a batch
 * is no older than the pipeline's.
 *
 * <p>Those packets have no direction or stream offset yet, so both are guessed. A job's matches are used only if the
 * guess proves right; otherwise the caller scans the payload, and a wrong guess costs time alone.
 */
final class AllFlowsAhead implements ScanAhead {
    /** One direction's payloads that follow each other in sequence, and share a unit. */
    private static final class Chain {
        private final StateUnit unit;
        private int nextSequence;
        private int bytes;
        private int bytesUsed;
        /** The stream that the unit belongs to; none yet if the unit is new. */
        private @Nullable StreamScan owner;
        /** Where the chain starts in its owner's stream. */
        private long offset;

        Chain(StateUnit unit, int sequence) {
            this.unit = unit;
            nextSequence = sequence;
        }
    }

    /** A payload's job in the batch, and how far into its chain it starts. */
    private record Job(
            int index, long packetNumber, @Nullable Chain chain, int bytesBefore) {}

    /** The first packet of a flow in this batch, its flow if that exists yet, and each direction's last chain. */
    private record Talk(Packet first, @Nullable Flow flow, Map<Direction, Chain> chains) {}

    private final Ruleset rules;
    private final Lookahead lookahead;
    private final ScanBatch batch = new ScanBatch();
    private final IdentityHashMap<Packet, Job> jobs = new IdentityHashMap<>();
    private final Map<Integer, Talk> talks = new HashMap<>();
    private final Map<Lane.Transport, Map<Direction, PacketLane>> lanes = new EnumMap<>(Lane.Transport.class);
    private final Counters.Counter batches;
    private final Counters.Counter sent;
    private final Counters.Counter used;
    private final Counters.Counter missed;
    private long lastSeen = -1;

    AllFlowsAhead(Ruleset rules, Lookahead lookahead, Counters counters) {
        this.rules = rules;
        this.lookahead = lookahead;
        batches = counters.counter("detect.device.batches");
        sent = counters.counter("detect.device.payloads_sent");
        used = counters.counter("detect.device.payloads_used");
        missed = counters.counter("detect.device.payloads_missed");
    }

    @Override
    public boolean collect(
            Packet packet, @Nullable StreamScan scan, Scanner scanner, Triggers triggers, Candidates into) {
        if (scan != null) {
            scan.noteSequence(packet.sequence, packet.streamOffset);
        }
        if (packet.number > lastSeen) {
            scanFrom(packet, scanner);
        }
        Job job = jobs.get(packet);
        if (job == null
                || job.packetNumber != packet.number
                || batch.matcher(job.index) != triggers.matcher()
                || (scan != null && !continuesStream(job, packet, scan))) {
            missed.increment();
            return false;
        }
        used.increment();
        into.addTriggered(triggers.rules(), batch.matches(), batch.firstMatch(job.index), batch.endMatch(job.index));
        return true;
    }

    /** Tells whether a job's unit had seen just what the stream holds before this packet, or begins with it. */
    private static boolean continuesStream(Job job, Packet packet, StreamScan scan) {
        Chain chain = job.chain;
        if (chain == null || job.bytesBefore != chain.bytesUsed) {
            return false;
        }
        if (chain.owner == null) {
            scan.adopt(chain.unit, packet.streamOffset, chain.bytes);
            chain.owner = scan;
            chain.offset = packet.streamOffset;
        }
        boolean follows = chain.owner == scan
                && packet.streamOffset == chain.offset + job.bytesBefore
                && scan.continuesAt(packet.streamOffset);
        chain.bytesUsed += follows ? packet.payloadLength() : 0;
        return follows;
    }

    private void scanFrom(Packet current, Scanner scanner) {
        batch.clear();
        jobs.clear();
        boolean wanted = rules.backend().wantsBatches();
        int index = 0;
        for (Packet packet = current; packet != null; packet = lookahead.peek(index++)) {
            lastSeen = Math.max(lastSeen, packet.number);
            if (wanted && packet.wantsFlow) {
                add(packet);
            }
        }
        talks.clear();
        if (batch.size() > 0) {
            batches.increment();
            sent.add(batch.size());
            scanner.submit(batch);
            scanner.collect();
        }
    }

    private void add(Packet packet) {
        Talk talk = talks.computeIfAbsent(
                packet.flowHash, hash -> new Talk(packet, lookahead.flowOf(packet), new EnumMap<>(Direction.class)));
        Flow flow = talk.flow;
        boolean ignored = flow != null && (flow.noInspection || flow.noPayloadInspection || flow.isBypassed());
        if (packet.payloadLength() == 0 || ignored || !packet.joinsSameEnds(talk.first)) {
            return;
        }
        Direction direction = flow == null ? guessDirection(packet, talk.first) : flow.directionOf(packet);
        boolean stray =
                packet.isTcp() && flow != null && flow.transport == null && !talk.first.hasTcpFlag(TcpFlags.SYN);
        Triggers triggers =
                triggersOf(packet, stray ? Lane.Transport.STRAY_TCP : Lane.Transport.of(packet.protocol), direction);
        if (triggers == null) {
            return;
        }
        Chain chain = packet.isTcp() && !stray ? chainFor(packet, talk, direction, triggers) : null;
        if (chain == null) {
            int job = batch.addWhole(triggers.matcher(), packet.data, packet.payloadFrom, packet.payloadTo);
            jobs.put(packet, new Job(job, packet.number, null, 0));
            return;
        }
        int job = batch.add(chain.unit, packet.data, packet.payloadFrom, packet.payloadTo);
        jobs.put(packet, new Job(job, packet.number, chain, chain.bytes));
        chain.bytes += packet.payloadLength();
        chain.nextSequence += packet.payloadLength();
        if (chain.owner != null) {
            chain.owner.ranAhead(packet.payloadLength());
        }
    }

    private @Nullable Triggers triggersOf(Packet packet, Lane.Transport transport, Direction direction) {
        return lanes.computeIfAbsent(transport, absent -> new EnumMap<>(Direction.class))
                .computeIfAbsent(direction, absent -> new PacketLane(rules, transport, direction))
                .payloadTriggers(packet);
    }

    /** Whoever speaks first is the client, unless that is to accept a connection. */
    private static Direction guessDirection(Packet packet, Packet first) {
        boolean firstIsServer = first.hasTcpFlag(TcpFlags.SYN) && first.hasTcpFlag(TcpFlags.ACK);
        boolean sameSender = packet.sourcePort == first.sourcePort && packet.sourceLow == first.sourceLow;
        return sameSender == firstIsServer ? Direction.TO_CLIENT : Direction.TO_SERVER;
    }

    /** Returns the chain that a payload extends or starts, or null if it repeats earlier bytes. */
    private @Nullable Chain chainFor(Packet packet, Talk talk, Direction direction, Triggers triggers) {
        Chain chain = talk.chains.get(direction);
        if (chain == null && talk.flow != null && talk.flow.detection != null) {
            StreamScan scan = FlowDetection.of(talk.flow, rules).scan(direction, triggers);
            if (scan.canRunAhead()) {
                chain = new Chain(scan.unitFor(scan.nextOffset(), 0), scan.nextSequence());
                chain.owner = scan;
                chain.offset = scan.nextOffset();
            }
        }
        if (chain == null || packet.sequence - chain.nextSequence > 0) {
            chain = new Chain(triggers.matcher().newUnit(), packet.sequence);
        }
        talk.chains.put(direction, chain);
        return packet.sequence == chain.nextSequence ? chain : null;
    }
}
