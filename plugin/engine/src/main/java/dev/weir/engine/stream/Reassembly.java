package dev.weir.engine.stream;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.decode.OsPolicy;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.packet.TcpFlags;

/** Stores the payload of a packet that the state machine has accepted, and lets the consumer catch up. */
final class Reassembly {
    private static final int URGENT_POINTER_AT = 18;

    private Reassembly() {}

    static void accept(TcpSession session, Packet packet) {
        // The consumer may flip the session, so both streams are picked first.
        TcpStream sender = session.sender(packet);
        TcpStream receiver = session.receiver(packet);
        boolean reset = packet.hasTcpFlag(TcpFlags.RST);
        boolean closing =
                session.state == TcpState.CLOSED || (packet.hasTcpFlag(TcpFlags.FIN) && session.state.isWindingUp());
        if (!reset) {
            Delivery.run(packet, receiver);
            if (packet.payloadLength() > 0 && !sender.reassemblyStopped) {
                add(session, sender, packet);
            }
        }
        // No acknowledgement will be seen while only one side is.
        boolean unanswered = session.oneSided && session.state.isPastHandshake();
        if (unanswered) {
            sender.acknowledge(packet.sequence + packet.payloadLength());
        }
        if (reset || closing || unanswered || sender.depthReached || session.context.settings.ackOnArrival) {
            Delivery.run(packet, sender);
        }
    }

    private static void add(TcpSession session, TcpStream stream, Packet packet) {
        packet.addedToStream = true;
        if (!stream.wantsBytes()) {
            return;
        }
        int sequence = packet.sequence + (packet.hasTcpFlag(TcpFlags.SYN) ? 1 : 0);
        long start = stream.offsetOf(sequence) - stream.urgentBytes;
        long end = start + (packet.hasTcpFlag(TcpFlags.URG) ? inlineLength(stream, packet) : packet.payloadLength());
        if (session.depth > 0 && end > session.depth) {
            end = session.depth;
            stream.depthReached = true;
            session.context.depthReached.increment();
            packet.raise(PacketEvent.STREAM_REASSEMBLY_DEPTH_REACHED);
        }
        long first = Math.max(start, stream.base);
        if (end <= first) {
            return;
        }
        if (stream.store == null) {
            stream.store = new StreamStore(session.context.pool, session.context.scratch);
        }
        int from = packet.payloadFrom + (int) (first - start);
        int length = (int) (end - first);
        OsPolicy policy = session.context.settings.inline ? OsPolicy.FIRST : session.policyFor(packet);
        StreamStore.Outcome outcome = stream.store.put(first, packet.data, from, length, policy);
        stream.latestStart = first;
        if (outcome != StreamStore.Outcome.APPENDED) {
            report(outcome, session.context, packet);
        } else if (length == packet.payloadLength()) {
            packet.streamOffset = start;
        }
    }

    private static void report(StreamStore.Outcome outcome, StreamContext context, Packet packet) {
        switch (outcome) {
            case APPENDED, OUT_OF_ORDER -> {}
            case OVERLAPPED -> context.overlaps.increment();
            case OVERLAPPED_DIFFERENT -> {
                context.overlaps.increment();
                context.differingOverlaps.increment();
                packet.raise(PacketEvent.STREAM_REASSEMBLY_OVERLAP_DIFFERENT_DATA);
            }
            case NO_MEMORY -> refuse(packet, context.overMemcap, PacketEvent.STREAM_REASSEMBLY_INSERT_MEMCAP);
            case TOO_SCATTERED -> refuse(packet, context.overScattered, PacketEvent.STREAM_REASSEMBLY_INSERT_LIMIT);
        }
    }

    /** Leaves the payload to be inspected as a packet. */
    private static void refuse(Packet packet, Counter counter, PacketEvent event) {
        counter.increment();
        packet.raise(event);
        packet.addedToStream = false;
    }

    /** How much of an urgent segment belongs in the stream. Its last byte is the urgent one. */
    private static int inlineLength(TcpStream stream, Packet packet) {
        StreamContext context = stream.session().context;
        int length = packet.payloadLength();
        int pointer = Bytes.u16(packet.data, packet.transportAt + URGENT_POINTER_AT);
        StreamSettings.Urgent policy = context.settings.urgent;
        if (pointer == 0 || pointer > length) {
            return length;
        }
        if (policy == StreamSettings.Urgent.OOB) {
            if (stream.urgentBytes == Character.MAX_VALUE) {
                policy = context.settings.urgentPastLimit;
            } else if (++stream.urgentBytes == Character.MAX_VALUE) {
                packet.raise(PacketEvent.STREAM_REASSEMBLY_URGENT_OOB_LIMIT_REACHED);
            }
            context.urgentBytes.increment();
        }
        return switch (policy) {
            case INLINE -> length;
            case OOB, GAP -> length - 1;
            case DROP -> 0;
        };
    }
}
