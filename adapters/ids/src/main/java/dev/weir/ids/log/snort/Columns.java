package dev.weir.ids.log.snort;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Texts;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.Addresses;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.session.Session;
import dev.weir.ids.snort.Services;
import dev.weir.model.RuleInfo;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An alert as a list of chosen fields, in CSV or in JSON. */
record Columns(List<String> fields, String separator) {
    static final List<String> NAMES = List.of(("action class b64_data client_bytes client_pkts dir dst_addr dst_ap"
                    + " dst_port eth_dst eth_len eth_src eth_type flowstart_time geneve_vni gid icmp_code icmp_id"
                    + " icmp_seq icmp_type iface ip_id ip_len msg mpls pkt_gen pkt_len pkt_num priority proto rev rule"
                    + " seconds server_bytes server_pkts service sgt sid src_addr src_ap src_port target tcp_ack"
                    + " tcp_flags tcp_len tcp_seq tcp_win timestamp tos ttl udp_len vlan")
            .split(" "));

    private static final int MAC_LENGTH = 6;

    void csv(Event event, StringBuilder text) {
        for (int i = 0; i < fields.size(); i++) {
            String cell = Texts.printable(Objects.toString(value(fields.get(i), event), ""));
            boolean quoted = fields.get(i).equals("msg") || cell.contains("\"") || cell.contains(",");
            text.append(i == 0 ? "" : separator).append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        text.append('\n');
    }

    /** Splunk's add-on finds the time by a pattern that needs these very blanks. */
    void json(Event event, StringBuilder text) {
        String before = " ";
        text.append('{');
        for (String field : fields) {
            Object value = value(field, event);
            if (value != null) {
                text.append(before).append('"').append(field).append("\" : ");
                if (value instanceof String string) {
                    JsonStringEncoder.getInstance().quoteAsString(string, text.append('"'));
                }
                text.append(value instanceof String ? "\"" : value);
                before = separator;
            }
        }
        text.append(" }\n");
    }

    /** A string or a number; null if this alert has no such field. */
    private static @Nullable Object value(String field, Event event) {
        RuleInfo rule = event.rule();
        return switch (field) {
            case "action" -> event.wouldBlock() ? "would_drop" : "allow";
            case "class" -> rule.category().isEmpty() ? "none" : rule.category();
            case "gid" -> rule.gid();
            case "sid" -> rule.sid();
            case "rev" -> rule.rev();
            case "rule" -> event.ruleId();
            case "msg" -> rule.message();
            case "priority" -> rule.priority();
            case "target" ->
                rule.target() == RuleInfo.Target.UNKNOWN
                        ? null
                        : event.address(rule.target() == RuleInfo.Target.SOURCE);
            default -> ofContext(field, event);
        };
    }

    private static @Nullable Object ofContext(String field, Event event) {
        LogContext context = event.context();
        Packet packet = context.packet();
        boolean source = field.startsWith("src");
        return switch (field) {
            case "timestamp" -> event.timestamp();
            case "seconds" -> packet.micros / Event.MICROS;
            case "pkt_num" -> packet.number;
            case "pkt_gen" ->
                event.isRebuilt() ? "stream_tcp" : packet.source == PacketOrigin.DEFRAG ? "stream_ip" : "raw";
            case "proto" -> event.protocol();
            case "dir" -> packet.direction == null ? "UNK" : packet.direction == Direction.TO_SERVER ? "C2S" : "S2C";
            case "iface" -> context.isLive() ? context.interfaceName() : context.captureFile();
            case "src_addr", "dst_addr" -> event.address(source);
            case "src_ap", "dst_ap" -> event.address(source) + ":" + event.port(source);
            case "src_port", "dst_port" -> event.hasPorts() ? event.port(source) : null;
            case "vlan" -> packet.vlanCount == 0 ? 0 : packet.vlanId(packet.vlanCount - 1);
            case "service" -> service(context.session());
            case "flowstart_time", "client_pkts", "client_bytes", "server_pkts", "server_bytes" ->
                ofFlow(field, context.flow());
            default -> ofHeaders(field, event);
        };
    }

    private static String service(@Nullable Session session) {
        String name = session == null ? "failed" : session.protocolName();
        return name.equals("failed") ? "unknown" : Services.of(name);
    }

    private static @Nullable Object ofFlow(String field, @Nullable Flow flow) {
        if (flow == null) {
            return null;
        }
        if (field.equals("flowstart_time")) {
            return flow.startMicros() / Event.MICROS;
        }
        Direction direction = field.startsWith("client") ? Direction.TO_SERVER : Direction.TO_CLIENT;
        return field.endsWith("pkts") ? flow.packets(direction) : flow.bytes(direction);
    }

    private static @Nullable Object ofHeaders(String field, Event event) {
        Packet packet = event.packet();
        if (!hasLayerOf(field, packet)) {
            return null;
        }
        return switch (field) {
            case "b64_data" ->
                Base64.getEncoder()
                        .encodeToString(Arrays.copyOfRange(packet.data, packet.payloadFrom, packet.payloadTo));
            case "pkt_len" -> event.isRebuilt() ? packet.payloadLength() : packet.ipTo - packet.ipAt;
            case "eth_dst" -> mac(packet, 0);
            case "eth_src" -> mac(packet, MAC_LENGTH);
            case "eth_len" -> packet.wireLength;
            case "eth_type" -> "0x" + Integer.toHexString(packet.etherType).toUpperCase(Locale.ROOT);
            case "ip_id" -> event.ipId();
            case "ip_len" -> packet.ipTo - packet.ipHeaderTo;
            case "tos" -> event.tos();
            case "ttl" -> event.ttl();
            case "icmp_type" -> packet.icmpType;
            case "icmp_code" -> packet.icmpCode;
            case "icmp_id", "udp_len" -> event.transportField(4);
            case "icmp_seq" -> event.transportField(6);
            case "tcp_seq" -> Integer.toUnsignedLong(packet.sequence);
            case "tcp_ack" -> Integer.toUnsignedLong(packet.acknowledgement);
            case "tcp_flags" -> event.tcpFlags();
            case "tcp_len" -> event.tcpHeaderLength();
            case "tcp_win" -> event.transportField(14);
            default -> null;
        };
    }

    private static boolean hasLayerOf(String field, Packet packet) {
        return switch (field.substring(0, 3)) {
            case "b64" -> packet.payloadLength() > 0;
            case "eth" -> packet.ethernetAt != Packet.ABSENT;
            case "icm" -> packet.isIcmpV4() || packet.isIcmpV6();
            case "tcp" -> packet.isTcp();
            case "udp" -> packet.isUdp();
            default -> packet.ipAt != Packet.ABSENT;
        };
    }

    private static String mac(Packet packet, int offset) {
        return Addresses.formatMac(packet.data, packet.ethernetAt + offset).toUpperCase(Locale.ROOT);
    }
}
