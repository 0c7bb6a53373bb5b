package dev.weir.ids.log.snort;

import dev.weir.engine.base.Texts;
import dev.weir.engine.packet.Packet;
import dev.weir.model.RuleInfo;
import java.util.HexFormat;
import java.util.Locale;

/**
 * The forms of an alert that are for people: fast, full and syslog.
 *
 * @param snort2 the message has no quotes, as in Snort 2
 * @param dumpsPacket a fast alert is followed by its packet's headers and payload
 */
record AlertLines(boolean snort2, boolean dumpsPacket) {
    private static final int BYTES_IN_A_ROW = 16;
    private static final int DONT_FRAGMENT = 0x40;

    void fast(Event event, StringBuilder text) {
        text.append(event.timestamp()).append(snort2 ? "  " : " ");
        if (event.wouldBlock()) {
            text.append(snort2 ? "[WDrop] " : "[would_drop] ");
        }
        text.append("[**] ");
        title(event, text).append(" [**] ");
        rankAndEnds(event, text);
        if (dumpsPacket) {
            headers(event, text);
            dump(event.packet(), text);
        }
    }

    void syslog(Event event, StringBuilder text) {
        title(event, text).append(' ');
        rankAndEnds(event, text);
    }

    void full(Event event, StringBuilder text) {
        title(event, text.append("[**] ")).append(" [**]\n");
        rank(event.rule(), text).append('\n');
        text.append(event.timestamp()).append(' ').append(event.ends()).append('\n');
        headers(event, text);
        for (RuleInfo.Reference reference : event.rule().references()) {
            String prefix = reference.prefix().isEmpty() ? reference.system() + " " : reference.prefix();
            text.append("[Xref => ")
                    .append(Texts.printable(prefix + reference.id()))
                    .append(']');
        }
        text.append(event.rule().references().isEmpty() ? "\n" : "\n\n");
    }

    private StringBuilder title(Event event, StringBuilder text) {
        String quote = snort2 ? "" : "\"";
        text.append('[').append(event.ruleId()).append("] ").append(quote);
        return text.append(Texts.printable(event.rule().message())).append(quote);
    }

    private static void rankAndEnds(Event event, StringBuilder text) {
        rank(event.rule(), text).append('{').append(event.protocol()).append("} ");
        text.append(event.ends()).append('\n');
    }

    private static StringBuilder rank(RuleInfo rule, StringBuilder text) {
        if (!rule.category().isEmpty()) {
            text.append("[Classification: ")
                    .append(Texts.printable(rule.category()))
                    .append("] ");
        }
        return text.append("[Priority: ").append(rule.priority()).append("] ");
    }

    private static void headers(Event event, StringBuilder text) {
        Packet packet = event.packet();
        if (packet.ipAt == Packet.ABSENT) {
            return;
        }
        boolean whole = packet.ipVersion == 4 && (packet.data[packet.ipAt + 6] & DONT_FRAGMENT) != 0;
        text.append(String.format(
                Locale.ROOT,
                "%s TTL:%d TOS:0x%X ID:%d IpLen:%d DgmLen:%d%s\n",
                event.protocol(),
                event.ttl(),
                event.tos(),
                event.ipId(),
                packet.ipHeaderTo - packet.ipAt,
                packet.ipTo - packet.ipAt,
                whole ? " DF" : ""));
        if (packet.isTcp()) {
            text.append(String.format(
                    Locale.ROOT,
                    "%s Seq: 0x%X  Ack: 0x%X  Win: 0x%X  TcpLen: %d\n",
                    event.tcpFlags(),
                    packet.sequence,
                    packet.acknowledgement,
                    event.transportField(14),
                    event.tcpHeaderLength()));
        } else if (packet.isUdp()) {
            text.append("Len: ").append(packet.payloadLength()).append('\n');
        } else if (packet.isIcmpV4() || packet.isIcmpV6()) {
            text.append("Type:")
                    .append(packet.icmpType)
                    .append("  Code:")
                    .append(packet.icmpCode)
                    .append('\n');
        }
    }

    private static void dump(Packet packet, StringBuilder text) {
        for (int row = packet.payloadFrom; row < packet.payloadTo; row += BYTES_IN_A_ROW) {
            int end = Math.min(row + BYTES_IN_A_ROW, packet.payloadTo);
            HexFormat.of().withUpperCase().withSuffix(" ").formatHex(text, packet.data, row, end);
            text.append("   ".repeat(row + BYTES_IN_A_ROW - end)).append(' ');
            for (int at = row; at < end; at++) {
                text.append(packet.data[at] < ' ' || packet.data[at] > '~' ? '.' : (char) packet.data[at]);
            }
            text.append('\n');
        }
        text.append('\n');
    }
}
