package dev.weir.ids.log;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Texts;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.Packet;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.ids.log.format.RuleTexts;
import dev.weir.ids.log.format.Timestamps;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.SinkOutput;
import dev.weir.model.RuleInfo;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HexFormat;

/** fast.log: one line for each alert. */
public final class FastLog extends SinkOutput {
    /** How much of a packet without addresses is shown in their place. */
    private static final int RAW_BYTES_SHOWN = 32;

    private final ZoneId zone;

    public FastLog(Sink sink, ZoneId zone) {
        super(sink);
        this.zone = zone;
    }

    @Override
    public Encoder newEncoder(Records records) {
        Timestamps times = new Timestamps(zone);
        StringBuilder line = new StringBuilder();
        RuleTexts<byte[]> rules = new RuleTexts<>(rule -> describe(rule).getBytes(StandardCharsets.UTF_8));
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                ByteBuilder bytes = records.bytes();
                bytes.appendAscii(times.monthFirst(context.packet().micros));
                bytes.appendAscii(opening(alert));
                bytes.append(rules.of(alert.rule().info()));
                line.setLength(0);
                appendPacket(line, context);
                bytes.append(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
                records.commit();
            }
        };
    }

    private static String opening(Alert alert) {
        return switch (alert.action()) {
            case DROP, REJECT, REJECT_DESTINATION, REJECT_BOTH -> "  [wDrop] [**] [";
            default -> "  [**] [";
        };
    }

    private static String describe(RuleInfo rule) {
        return rule.gid() + ":" + rule.sid() + ":" + rule.rev() + "] " + orNull(rule.message())
                + " [**] [Classification: " + orNull(rule.category()) + "] [Priority: " + rule.priority() + "] ";
    }

    private static void appendPacket(StringBuilder line, LogContext context) {
        Packet packet = context.packet();
        if (packet.ipVersion == 0) {
            int to = Math.min(packet.frameTo, packet.frameFrom + RAW_BYTES_SHOWN);
            line.append("[**] [Raw pkt: ");
            HexFormat.of().withUpperCase().withSuffix(" ").formatHex(line, packet.data, packet.frameFrom, to);
            line.append(']');
            if (!context.isLive()) {
                line.append(" [pcap file packet: ").append(packet.number).append(']');
            }
            return;
        }
        boolean icmp = packet.isIcmpV4() || packet.isIcmpV6();
        int sourcePort = packet.hasPorts() ? packet.sourcePort : 0;
        int destinationPort = packet.hasPorts() ? packet.destinationPort : 0;
        line.append('{')
                .append(ProtocolNames.ofIpProtocol(packet.protocol, "PROTO:"))
                .append("} ");
        line.append(packet.sourceAddress()).append(':').append(icmp ? packet.icmpType : sourcePort);
        line.append(" -> ").append(packet.destinationAddress()).append(':');
        line.append(icmp ? packet.icmpCode : destinationPort);
    }

    private static String orNull(String text) {
        return text.isEmpty() ? "(null)" : Texts.printable(text);
    }
}
