package dev.weir.engine.pipeline;

import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.matcher.MatcherBackend;

/**
 * Says how many workers a run has, and which of them owns a packet's flow.
 *
 * <p>A source that can be read ahead gets a set of workers for each kind of service. One worker then takes the packets
 * of many batches in a row, and they need the same parser, rules and tables, which so stay in the cache.
 *
 * @param threads how many threads work at once
 * @param readsAhead whether batches are read while earlier ones are waiting
 * @param hasKinds whether each kind of service has its own workers
 */
record Roster(int threads, boolean readsAhead, boolean hasKinds) {
    static final int KINDS = 4;

    private static final int NOT_TCP = 0;
    private static final int WEB = 1;
    private static final int SECURE_WEB = 2;
    private static final int OTHER_TCP = 3;

    private static final int FTP_DATA_PORT = 20;
    private static final int FTP_PORT = 21;
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;

    /** Few services listen this high, but most passive data channels do. */
    private static final int FIRST_UNNAMED_PORT = 10_000;

    /** Beyond this, a worker's share of a batch would be a few packets, and not worth its own caches. */
    private static final int MOST_THREADS_WITH_KINDS = 16;

    private static final int FEWEST_BATCHES = 16;
    private static final int MOST_BATCHES = 32;
    private static final int MOST_BATCHES_WITH_KINDS = 64;

    /** A batch takes about a sixteenth of this. */
    private static final long HEAP_FOR_EACH_BATCH = 8 << 20;

    /** A backend that wants batches gets larger ones from fewer workers. */
    static Roster of(int threads, PacketSource source, MatcherBackend backend) {
        boolean readsAhead = threads > 1 && !mayBlock(source);
        return new Roster(
                threads, readsAhead, readsAhead && threads <= MOST_THREADS_WITH_KINDS && !backend.wantsBatches());
    }

    static boolean mayBlock(PacketSource source) {
        return source.isLive() || source.size() < 0;
    }

    /** How far the quickest worker may run ahead of the slowest. */
    int mostBatches() {
        long affordable = Math.max(FEWEST_BATCHES, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH_BATCH);
        return (int) Math.min(affordable, hasKinds ? MOST_BATCHES_WITH_KINDS : MOST_BATCHES);
    }

    /** Workers of one kind get even shares of the same traffic. */
    int kindOfWorker(int worker) {
        return worker / threads;
    }

    int workers() {
        return hasKinds ? KINDS * threads : threads;
    }

    int workerOf(Packet packet) {
        if (!hasKinds) {
            return spread(packet.flowHash);
        }
        Endpoints ends = FlowKeys.ends(packet);
        int port = Math.min(ends.sourcePort, ends.destinationPort);
        int kind = ends.protocol == IpProtocol.TCP ? kindOf(port) : NOT_TCP;
        // A data channel on the worker of its control flow need not wait for another.
        boolean mayBeFtp =
                kind == OTHER_TCP && (port == FTP_PORT || port == FTP_DATA_PORT || port >= FIRST_UNNAMED_PORT);
        return kind * threads + spread(mayBeFtp ? FlowKeys.hashOfHosts(ends) : packet.flowHash);
    }

    /** A hash has 31 bits; scaling it is cheaper than dividing. */
    private int spread(int hash) {
        return (int) ((long) hash * threads >>> (Integer.SIZE - 1));
    }

    private static int kindOf(int port) {
        return switch (port) {
            case HTTP_PORT -> WEB;
            case HTTPS_PORT -> SECURE_WEB;
            default -> OTHER_TCP;
        };
    }
}
