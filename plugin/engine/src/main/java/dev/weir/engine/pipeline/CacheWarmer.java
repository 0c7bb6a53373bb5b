package dev.weir.engine.pipeline;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Detector;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import dev.weir.engine.stream.TcpSession;
import org.jspecify.annotations.Nullable;

/**
 * Reads ahead the memory that a worker's next packets will need. With many flows nearly all of it is out of the cache,
 * and a packet's own code meets those misses one after another. Short loops over many packets let them overlap, which
 * is the nearest that Java comes to a prefetch.
 */
final class CacheWarmer {
    static final int PACKETS = 32;

    private static final int CACHE_LINE = 64;

    private final FlowTable table;
    private final @Nullable Flow[] flows = new Flow[PACKETS];

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    CacheWarmer(FlowTable table) {
        this.table = table;
    }

    void warm(@Nullable Packet[] packets, int from, int end) {
        int count = Math.min(PACKETS, end - from);
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Packet packet = packets[from + i];
            if (packet != null) {
                sum += packet.sourceLow + packet.micros + packet.streamOffset + packet.payloadTo + packet.frameFrom;
                flows[i] = table.likelyFlow(packet);
            }
        }
        sink += sum + warmFlows(count) + warmPayloads(packets, from, count) + warmSessions(count);
    }

    private long warmFlows(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Flow flow = flows[i];
            if (flow != null) {
                sum += flow.sourceLow
                        + flow.lastMicros()
                        + flow.bytes(Direction.TO_CLIENT)
                        + (flow.noInspection ? 1 : 0);
            }
        }
        return sum;
    }

    private static long warmPayloads(@Nullable Packet[] packets, int from, int count) {
        long sum = 0;
        for (int i = from; i < from + count; i++) {
            Packet packet = packets[i];
            if (packet != null) {
                for (int at = packet.payloadFrom; at < packet.payloadTo; at += CACHE_LINE) {
                    sum += packet.data[at];
                }
            }
        }
        return sum;
    }

    private long warmSessions(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Flow flow = flows[i];
            flows[i] = null;
            if (flow == null) {
                continue;
            }
            TcpSession tcp = TcpSession.of(flow);
            if (tcp != null) {
                sum += tcp.stream(Direction.TO_SERVER).size()
                        + tcp.stream(Direction.TO_CLIENT).size();
            }
            Session session = Session.of(flow);
            if (session != null) {
                sum += session.transactionCount() + session.protocolName().length();
            }
            sum += Detector.variablesOf(flow) == null ? 0 : 1;
        }
        return sum;
    }
}
