package dev.weir.engine.pipeline;

import dev.weir.engine.packet.Packet;
import org.jspecify.annotations.Nullable;

/**
 * Brings a run of packets into this core's cache. Half of them were last used by another core, and would stall their
 * own code one after another; in a short loop, the misses overlap. The fields that it touches lie a cache line apart.
 */
final class Prefetcher {
    static final int RUN = 32;

    private static final int CACHE_LINE = 64;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    /** For packets that hold nothing any more. */
    static void forWriting(@Nullable Packet[] packets, int first) {
        int end = Math.min(packets.length, first + RUN);
        for (int i = first; i < end; i++) {
            Packet packet = packets[i];
            if (packet != null) {
                packet.sourceLow = 0;
                packet.micros = 0;
                packet.linkType = 0;
                packet.transportAt = 0;
                packet.flowHash = 0;
                packet.parent = null;
            }
        }
    }

    void forReading(@Nullable Packet[] packets, int first, int count) {
        int end = Math.min(count, first + RUN);
        long sum = 0;
        for (int i = first; i < end; i++) {
            Packet packet = packets[i];
            if (packet != null) {
                sum += packet.sourceLow + packet.micros + packet.linkType + packet.transportAt + packet.flowHash;
                sum += packet.parent == null ? 0 : 1;
            }
        }
        sink = sum + payloads(packets, first, end);
    }

    private static long payloads(@Nullable Packet[] packets, int first, int end) {
        long sum = 0;
        for (int i = first; i < end; i++) {
            Packet packet = packets[i];
            if (packet != null) {
                byte[] data = packet.data;
                int to = packet.payloadTo;
                for (int at = packet.payloadFrom; at < to; at += CACHE_LINE) {
                    sum += data[at];
                }
            }
        }
        return sum;
    }
}
