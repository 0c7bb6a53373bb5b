package dev.weir.engine.stream;

import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.PacketOrigin;

/** Hands a stream's acknowledged bytes, its gaps and its end to the consumer. */
final class Delivery {
    private Delivery() {}

    static void run(Packet packet, TcpStream stream) {
        if (stream.delivering || !isWanted(stream)) {
            return;
        }
        stream.delivering = true;
        TcpSession session = stream.session();
        boolean finalCall = packet.source == PacketOrigin.FLOW_END || stream.depthReached;
        boolean ending = finalCall || session.state == TcpState.CLOSED;
        StreamStore store = stream.store;
        boolean drained = store == null || offerBlocks(packet, stream, store, ending);
        if (ending && (drained || finalCall) && isWanted(stream)) {
            stream.ended = true;
            session.context.consumer.onEnd(packet, stream, stream.depthReached);
        }
        stream.delivering = false;
    }

    private static boolean isWanted(TcpStream stream) {
        return !stream.ended && !stream.reassemblyStopped && !stream.session().consumerStopped;
    }

    /** True if the consumer has been offered everything that is stored. */
    private static boolean offerBlocks(Packet packet, TcpStream stream, StreamStore store, boolean ending) {
        long limit = stream.readableEnd(packet);
        for (int i = store.firstEndingAfter(stream.consumed); i < store.count(); i++) {
            StreamBlock block = store.block(i);
            if (block.start > stream.consumed) {
                long holeStart = i == 0 ? stream.consumed : Math.max(stream.consumed, store.block(i - 1).end);
                if (!skipHole(packet, stream, holeStart, Math.min(block.start, limit))
                        || stream.consumed < block.start) {
                    return false;
                }
            }
            long end = Math.min(block.end, limit);
            boolean last = ending && end == store.rightEdge();
            if (end > stream.consumed && (end > stream.offered || last) && isWanted(stream)) {
                offer(packet, stream, block, end, last);
            }
            if (end < block.end || !isWanted(stream)) {
                return false;
            }
        }
        return true;
    }

    private static void offer(Packet packet, TcpStream stream, StreamBlock block, long end, boolean last) {

        int from = block.index(stream.consumed);
        int taken = stream.session().context.consumer.onData(packet, stream, block.data, from, block.index(end), last);
        stream.consumed += taken;
        stream.offered = end;
    }

    /** A hole is a gap once the receiver has acknowledged into it: those bytes will not be sent again. */
    private static boolean skipHole(Packet packet, TcpStream stream, long holeStart, long holeEnd) {
        TcpSession session = stream.session();
        int finAllowance = session.state.compareTo(TcpState.ESTABLISHED) > 0 ? 1 : 0;
        if (stream.offsetOf(stream.lastAck) - finAllowance <= holeStart) {
            return false;
        }
        long length = holeEnd - stream.consumed;
        session.context.consumer.onGap(packet, stream, length);
        stream.consumed = holeEnd;
        stream.offered = holeEnd;
        stream.hasGap = true;
        session.lossy = true;
        session.context.gaps.increment();
        packet.raise(PacketEvent.STREAM_REASSEMBLY_SEQ_GAP);
        return true;
    }
}
