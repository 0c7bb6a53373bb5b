package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.detect.Alerts;
import dev.weir.engine.file.FileRecords;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.ids.log.format.JsonRecordWriter;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.model.Action;
import org.jspecify.annotations.Nullable;

/** The record of an alert. */
final class AlertRecords {
    private final AlertOptions options;
    private final Envelope envelope;
    private final PayloadMembers payloads;
    private final RuleMembers ruleMembers = new RuleMembers();

    AlertRecords(AlertOptions options, Envelope envelope) {
        this.options = options;
        this.envelope = envelope;
        payloads = new PayloadMembers(options.bytes());
    }

    void write(LogContext context, Alert alert) {
        Packet packet = context.packet();
        Flow flow = context.flow();
        JsonRecordWriter record = begin(context, alert);
        if (packet.parent != null) {
            tunnel(record, context);
        }
        if (flow != null) {
            Direction direction = packet.direction == null ? Direction.TO_SERVER : packet.direction;
            Transaction transaction = alert.transaction();
            if (transaction != null && options.context().protocol()) {
                transaction(record, transaction, direction);
            }
            Envelope.protocolNames(record, context.session());
            record.text("direction", direction == Direction.TO_SERVER ? "to_server" : "to_client");
            if (options.context().flow()) {
                flow(record, flow);
            }
        }
        payloads.write(record, context, alert);
        if (options.verdict()) {
            verdict(record, context);
        }
        envelope.end(context.captureFile());
    }

    /** Writes the members up to the end of the {@code alert} object. */
    private JsonRecordWriter begin(LogContext context, Alert alert) {
        ForwardedFor proxy = options.forwardedFor();
        Transaction transaction = alert.transaction();
        String client = proxy == null ? null : proxy.find(context.session(), transaction);
        boolean overwrite = proxy != null && proxy.overwrite();
        Envelope.View view = overwrite ? new Envelope.View(null, client) : Envelope.View.OF_PACKET;
        JsonRecordWriter record = envelope.begin(context, "alert", options.protocolOptions(), view);
        if (transaction != null) {
            record.number("tx_id", transaction.id());
            if (alert.isTransactionGuessed()) {
                record.flag("tx_guessed", true);
            }
        }
        record.beginObject("alert");
        // Suricata says so of a reject even when it is passive, and readers match on it.
        record.text("action", rejectTarget(alert.action()) == null ? "allowed" : "blocked");
        ruleMembers.write(record, alert, context.packet(), options.context());
        if (client != null && !overwrite) {
            record.text("xff", client);
        }
        record.endObject();
        return record;
    }

    private static void tunnel(RecordWriter record, LogContext context) {
        Packet outer = context.packet().root();
        record.beginObject("tunnel");
        record.text("src_ip", outer.sourceAddress());
        record.number("src_port", outer.hasPorts() ? outer.sourcePort : 0);
        record.text("dest_ip", outer.destinationAddress());
        record.number("dest_port", outer.hasPorts() ? outer.destinationPort : 0);
        int protocol = outer.fragment && outer.ipVersion == 6 ? IpProtocol.FRAGMENT : outer.protocol;
        record.text("proto", ProtocolNames.ofIpProtocol(protocol, ""));
        record.number("depth", context.packet().tunnelDepth);
        if (!context.isLive()) {
            record.number("pcap_cnt", outer.number);
        }
        record.text("pkt_src", outer.source.wording());
        record.endObject();
    }

    private static void transaction(RecordWriter record, Transaction transaction, Direction direction) {
        String toServer = transaction.progressName(Direction.TO_SERVER);
        String toClient = transaction.progressName(Direction.TO_CLIENT);
        if (toServer != null && toClient != null) {
            record.text("ts_progress", toServer);
            record.text("tc_progress", toClient);
        }
        transaction.describe(record);
        FileRecords.describe(transaction, direction, record);
    }

    private void flow(RecordWriter record, Flow flow) {
        record.beginObject("flow");
        FlowRecords.counts(record, flow, envelope);
        record.text("src_ip", flow.sourceAddress());
        record.text("dest_ip", flow.destinationAddress());
        if (flow.hasPorts()) {
            record.number("src_port", flow.sourcePort);
            record.number("dest_port", flow.destinationPort);
        }
        record.endObject();
    }

    /** What all the packet's alerts together ask for. */
    private static void verdict(RecordWriter record, LogContext context) {
        Alerts alerts = context.alerts();
        String target = null;
        for (int i = 0; i < alerts.size() && target == null; i++) {
            target = rejectTarget(alerts.get(i).action());
        }
        record.beginObject("verdict");
        record.text("action", alerts.isPassed() && target == null ? "pass" : "alert");
        if (target != null) {
            record.text("reject-target", target);
            record.beginArray("reject");
            record.item(context.packet().protocol == IpProtocol.TCP ? "tcp-reset" : "icmp-prohib");
            record.endArray();
        }
        record.endObject();
    }

    private static @Nullable String rejectTarget(Action action) {
        return switch (action) {
            case REJECT -> "to_client";
            case REJECT_DESTINATION -> "to_server";
            case REJECT_BOTH -> "both";
            default -> null;
        };
    }
}
