package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.session.Session;
import dev.weir.ids.log.format.JsonRecordWriter;
import java.util.Locale;
import java.util.Set;

/** One record for each odd thing that the decoder, reassembly or a protocol saw. It holds no state. */
final class AnomalyRecords {
    private static final int HEADER_BYTES_SHOWN = 32;
    /** The protocols whose events Suricata's records spell in capitals. */
    private static final Set<String> IN_CAPITALS = Set.of("http", "tls", "smtp", "dnp3");

    private final boolean decoder;
    private final boolean stream;
    private final boolean protocols;
    private final boolean packetHeader;

    AnomalyRecords(Settings options) {
        decoder = options.flag("types.decode", false);
        stream = options.flag("types.stream", false);
        protocols = options.flag("types.applayer", true);
        packetHeader = options.flag("packethdr", false);
    }

    void writeForPacket(Envelope envelope, LogContext context) {
        for (PacketEvent event : context.packet().events()) {
            if (event.isStreamEvent() ? stream : decoder) {
                JsonRecordWriter record = begin(envelope, context);
                record.beginObject("anomaly");
                record.text("type", event.isStreamEvent() ? "stream" : "decode");
                record.text("event", event.fullName());
                record.endObject();
                if (packetHeader) {
                    Envelope.packetBytes(record, context.packet(), HEADER_BYTES_SHOWN);
                }
                envelope.end(context.captureFile());
            }
        }
        for (int i = 0; protocols && i < context.protocolEvents().size(); i++) {
            String event = context.protocolEvents().get(i).toUpperCase(Locale.ROOT);
            protocolEvent(begin(envelope, context), protocolOf(context), event, "proto_detect");
            envelope.end(context.captureFile());
        }
    }

    void writeForTransaction(Envelope envelope, LogContext context, Transaction transaction, String event) {
        if (protocols) {
            String protocol = protocolOf(context);
            RecordWriter record = begin(envelope, context);
            record.number("tx_id", transaction.id());
            String spelling = IN_CAPITALS.contains(protocol) ? event.toUpperCase(Locale.ROOT) : event;
            protocolEvent(record, protocol, spelling, "proto_parser");
            envelope.end(context.captureFile());
        }
    }

    private static JsonRecordWriter begin(Envelope envelope, LogContext context) {
        return envelope.begin(context, "anomaly", Settings.DEFAULTS, Envelope.View.OF_PACKET);
    }

    private static void protocolEvent(RecordWriter record, String protocol, String event, String layer) {
        record.beginObject("anomaly");
        if (!protocol.equals(Session.UNKNOWN)) {
            record.text("app_proto", protocol);
        }
        record.text("type", "applayer");
        record.text("event", event);
        record.text("layer", layer);
        record.endObject();
    }

    private static String protocolOf(LogContext context) {
        Session session = context.session();
        return session == null ? Session.UNKNOWN : session.protocolName();
    }
}
