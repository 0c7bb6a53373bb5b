package dev.weir.ids.log.eve;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Frame;
import dev.weir.engine.stream.BlockVisitor;
import dev.weir.engine.stream.TcpSession;
import dev.weir.engine.stream.TcpStream;
import dev.weir.ids.log.format.JsonRecordWriter;
import dev.weir.ids.log.format.StandInPacket;
import org.jspecify.annotations.Nullable;

/** Writes, for one thread, the members of an alert that show the traffic's own bytes: payload, frame and packet. */
final class PayloadMembers implements BlockVisitor {
    private static final int DATAGRAM_FRAME_BYTES_SHOWN = 256;

    private final AlertOptions.Bytes shown;
    /** Suricata's buffer keeps one byte for itself. */
    private final int streamLimit;

    private final ByteBuilder gathered = new ByteBuilder();
    private long gatheredUpTo;

    PayloadMembers(AlertOptions.Bytes shown) {
        this.shown = shown;
        streamLimit = shown.payloadLimit() - 1;
    }

    void write(JsonRecordWriter record, LogContext context, Alert alert) {
        Packet packet = context.packet();
        Frame frame = alert.frame();
        if (shown.payload() || shown.printable() || shown.length()) {
            boolean inState = alert.transaction() != null && !alert.isTransactionGuessed();
            boolean inStream = packet.protocol == IpProtocol.TCP && (alert.isStreamMatch() || inState);
            if (inStream && gatherStream(context)) {
                payload(record, gathered.data(), 0, gathered.length());
            } else {
                payload(record, packet.data, packet.payloadFrom, packet.payloadTo);
            }
            record.number("stream", inStream ? 1 : 0);
        }
        if (frame != null) {
            frame(record, frame, packet.protocol == IpProtocol.TCP, streamLimit);
        }
        if (shown.packet()) {
            packet(record, context);
        }
    }

    @Override
    public boolean visit(byte[] data, int from, int to, long offset) {
        if (offset > gatheredUpTo) {
            gathered.appendAscii("[" + (offset - gatheredUpTo) + " bytes missing]");
        }
        gathered.append(data, from, from + Math.max(0, Math.min(to - from, streamLimit - gathered.length())));
        gatheredUpTo = offset + to - from;
        return gathered.length() >= streamLimit;
    }

    private boolean gatherStream(LogContext context) {
        TcpStream stream = streamOf(context);
        gathered.clear();
        if (stream != null) {
            gatheredUpTo = stream.retainedFrom();
            stream.visitRetained(context.packet(), this);
        }
        return gathered.length() > 0;
    }

    private static void packet(JsonRecordWriter record, LogContext context) {
        Packet packet = context.packet();
        TcpStream stream = packet.isPseudo() ? streamOf(context) : null;
        if (stream == null) {
            Envelope.packetBytes(record, packet, Integer.MAX_VALUE);
        } else {
            byte[] headers = StandInPacket.of(packet, stream.nextSequence(), new byte[0]);
            record.base64("packet", headers, 0, headers.length);
            Envelope.linkType(record, packet);
        }
    }

    private static @Nullable TcpStream streamOf(LogContext context) {
        Flow flow = context.flow();
        TcpSession tcp = flow == null ? null : TcpSession.of(flow);
        return tcp == null ? null : tcp.sender(context.packet());
    }

    private void payload(JsonRecordWriter record, byte[] data, int from, int to) {
        if (shown.payload() && to > from) {
            record.base64("payload", data, from, to);
        }
        if (shown.length()) {
            record.number("payload_length", to - from);
        }
        if (shown.printable() && to > from) {
            record.printable("payload_printable", data, from, to);
        }
    }

    /** Shows at most {@code streamLimit} bytes of a frame in a stream. */
    static void frame(JsonRecordWriter record, Frame frame, boolean inStream, int streamLimit) {
        byte[] bytes = frame.bytes();
        int to = Math.min(bytes.length, inStream ? streamLimit : DATAGRAM_FRAME_BYTES_SHOWN);
        record.beginObject("frame");
        record.text("type", frame.name().substring(frame.name().indexOf('.') + 1));
        record.number("id", frame.id());
        record.text("direction", frame.direction() == Direction.TO_SERVER ? "toserver" : "toclient");
        if (inStream) {
            record.number("stream_offset", frame.streamOffset());
        }
        record.number("length", bytes.length);
        if (!inStream) {
            record.flag("complete", true);
        }
        record.base64("payload", bytes, 0, to);
        record.printable("payload_printable", bytes, 0, to);
        if (inStream) {
            record.flag("complete", frame.isLastWindow());
        }
        Transaction transaction = frame.transaction();
        if (transaction != null) {
            record.number("tx_id", transaction.id());
        }
        record.endObject();
    }
}
