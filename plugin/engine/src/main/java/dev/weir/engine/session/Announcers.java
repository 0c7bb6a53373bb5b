package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.Packet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks at each packet, in order and before any worker does, and tells it which earlier one its worker must wait for
 * before it claims an announcement. Flows and hosts go by their hashes: a shared slot only causes a needless wait.
 */
public final class Announcers {
    private static final int HOST_PAIR_SLOTS = 1 << 12;
    private static final int FLOW_SLOTS = 1 << 18;
    private static final int WITHOUT_CASE_BITS = 0xDFDF_DFDF;

    private final int[] commands;
    private final BitSet flows = new BitSet(FLOW_SLOTS);
    private final @Nullable Latest[] byHosts = new Latest[HOST_PAIR_SLOTS];

    /** The latest packets of announcing flows between two hosts. */
    private static final class Latest {
        long workers;
        int worker;
        long item = Packet.ABSENT;
        long itemOfAnotherWorker = Packet.ABSENT;

        long elsewhereThan(int asking) {
            return asking == worker ? itemOfAnotherWorker : item;
        }
    }

    Announcers(List<Protocol> protocols) {
        commands = protocols.stream()
                .flatMap(protocol -> protocol.announcingCommands().stream())
                .mapToInt(command -> Bytes.i32(Bytes.ascii(command), 0))
                .toArray();
    }

    /** A command is parsed only once it is acknowledged, so every later packet of a flow that has sent one counts. */
    public void foresee(Packet packet, int worker, long item) {
        if (!packet.isTcp()) {
            return;
        }
        int slot = slot(packet);
        if (startsWithCommand(packet)) {
            flows.set(packet.flowHash & FLOW_SLOTS - 1);
            byHosts[slot] = byHosts[slot] == null ? new Latest() : byHosts[slot];
        }
        Latest latest = byHosts[slot];
        if (latest != null) {
            packet.lastAnnouncer = latest.elsewhereThan(worker);
            packet.announcingWorkers = latest.workers;
            if (flows.get(packet.flowHash & FLOW_SLOTS - 1)) {
                latest.itemOfAnotherWorker = packet.lastAnnouncer;
                latest.workers |= 1L << worker;
                latest.worker = worker;
                latest.item = item;
            }
        }
    }

    /** Whether any packet so far could have announced a flow between these hosts. A worker may ask. */
    boolean areBetweenHostsOf(Endpoints flow) {
        return byHosts[slot(flow)] != null;
    }

    private static int slot(Endpoints hosts) {
        return FlowKeys.hashOfHosts(hosts) & HOST_PAIR_SLOTS - 1;
    }

    private boolean startsWithCommand(Packet packet) {
        if (packet.payloadLength() < Integer.BYTES) {
            return false;
        }
        int start = Bytes.i32(packet.data, packet.payloadFrom) & WITHOUT_CASE_BITS;
        for (int command : commands) {
            if (start == command) {
                return true;
            }
        }
        return false;
    }
}
