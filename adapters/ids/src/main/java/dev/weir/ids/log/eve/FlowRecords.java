package dev.weir.ids.log.eve;

import com.google.common.primitives.Longs;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.FlowNotes;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.Addresses;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.session.Session;
import dev.weir.engine.stream.TcpSession;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.model.Action;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The records of a flow that has ended: one {@code flow}, and a {@code netflow} for each direction that spoke. */
final class FlowRecords {
    private static final long MICROS = 1_000_000;
    /** In the order in which records list them, with the bit of each in the next. */
    private static final List<String> FLAG_NAMES = List.of("syn", "fin", "rst", "psh", "ack", "urg", "ecn", "cwr");

    private static final int[] FLAG_BITS = {0x02, 0x01, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80};

    private final EveOptions options;
    private final Envelope envelope;
    private final Endpoints ends = new Endpoints();

    FlowRecords(EveOptions options, Envelope envelope) {
        this.options = options;
        this.envelope = envelope;
    }

    /** Writes the members with which a {@code flow} object begins, in an alert too. */
    static void counts(RecordWriter record, Flow flow, Envelope envelope) {
        record.number("pkts_toserver", flow.packets(Direction.TO_SERVER));
        record.number("pkts_toclient", flow.packets(Direction.TO_CLIENT));
        record.number("bytes_toserver", flow.bytes(Direction.TO_SERVER));
        record.number("bytes_toclient", flow.bytes(Direction.TO_CLIENT));
        if (flow.isBypassed()) {
            // These count what a capture method passed over, and Weir bypasses only within the engine.
            record.beginObject("bypassed");
            for (String member : List.of("pkts_toserver", "pkts_toclient", "bytes_toserver", "bytes_toclient")) {
                record.number(member, 0);
            }
            record.endObject();
        }
        record.text("start", envelope.time(flow.startMicros()));
    }

    void writeFlow(LogContext context, Flow flow) {
        RecordWriter record = begin(context, "flow", flow, Direction.TO_SERVER);
        record.number("ip_v", flow.ipVersion);
        protocol(record, flow, Direction.TO_SERVER);
        if (isIcmp(flow) && flow.packets(Direction.TO_CLIENT) > 0) {
            record.number("response_icmp_type", IcmpTypes.counterpart(flow.protocol, flow.icmpType()));
            record.number("response_icmp_code", 0);
        }
        Envelope.protocolNames(record, context.session());
        record.beginObject("flow");
        counts(record, flow, envelope);
        endAndAge(record, flow);
        outcome(record, flow);
        transactionCount(record, context.session());
        record.endObject();
        common(record, context, flow, Direction.TO_SERVER);
        if (flow.protocol == IpProtocol.TCP) {
            tcp(record, TcpSession.of(flow));
        }
        envelope.end(context.captureFile());
    }

    void writeNetflow(LogContext context, Flow flow) {
        writeNetflow(context, flow, Direction.TO_SERVER);
        if (flow.packets(Direction.TO_CLIENT) > 0) {
            writeNetflow(context, flow, Direction.TO_CLIENT);
        }
    }

    private void writeNetflow(LogContext context, Flow flow, Direction direction) {
        RecordWriter record = begin(context, "netflow", flow, direction);
        Session session = context.session();
        FlowNotes.Sender sender = FlowNotes.of(flow).sender(flow, direction);
        protocol(record, flow, direction);
        record.text("app_proto", session == null ? Session.UNKNOWN : session.protocolName());
        record.beginObject("netflow");
        record.number("pkts", flow.packets(direction));
        record.number("bytes", flow.bytes(direction));
        record.text("start", envelope.time(flow.startMicros()));
        endAndAge(record, flow);
        record.number("min_ttl", sender.leastTtl());
        record.number("max_ttl", sender.greatestTtl());
        transactionCount(record, session);
        record.endObject();
        if (flow.protocol == IpProtocol.TCP) {
            int flags = flags(TcpSession.of(flow), direction);
            record.beginObject("tcp");
            record.text("tcp_flags", hex(flags));
            flagNames(record, flags);
            record.endObject();
        }
        common(record, context, flow, direction);
        envelope.end(context.captureFile());
    }

    private RecordWriter begin(LogContext context, String type, Flow flow, Direction direction) {
        RecordWriter record = envelope.beginBare(context, type, Settings.DEFAULTS);
        ends.copyEndpoints(flow);
        if (direction == Direction.TO_CLIENT) {
            ends.swapEndpoints();
        }
        record.text("src_ip", ends.sourceAddress());
        if (ends.hasPorts()) {
            record.number("src_port", ends.sourcePort);
        }
        record.text("dest_ip", ends.destinationAddress());
        if (ends.hasPorts()) {
            record.number("dest_port", ends.destinationPort);
        }
        return record;
    }

    private static void protocol(RecordWriter record, Flow flow, Direction direction) {
        record.text("proto", ProtocolNames.ofIpProtocol(flow.protocol, ""));
        if (isIcmp(flow)) {
            boolean reply = direction == Direction.TO_CLIENT;
            record.number("icmp_type", reply ? IcmpTypes.counterpart(flow.protocol, flow.icmpType()) : flow.icmpType());
            record.number("icmp_code", reply ? 0 : flow.icmpCode());
        } else if (flow.protocol == IpProtocol.ESP) {
            record.number("spi", (long) flow.sourcePort << Short.SIZE | flow.destinationPort);
        }
    }

    private void endAndAge(RecordWriter record, Flow flow) {
        record.text("end", envelope.time(flow.lastMicros()));
        record.number("age", flow.lastMicros() / MICROS - flow.startMicros() / MICROS);
    }

    private static void outcome(RecordWriter record, Flow flow) {
        FlowNotes notes = FlowNotes.of(flow);
        record.text("state", lower(flow.state()));
        if (flow.isBypassed()) {
            record.text("bypass", "local");
        }
        record.text("reason", lower(flow.endReason()));
        record.flag("alerted", notes.alerted());
        elephant(record, flow);
        if (flow.noInspection || notes.action() == Action.PASS) {
            record.text("action", "pass");
        } else if (notes.action() != Action.ALERT && notes.action() != Action.CONFIG) {
            record.text("action", "drop");
        }
    }

    private static void elephant(RecordWriter record, Flow flow) {
        if (flow.isElephant(Direction.TO_SERVER) || flow.isElephant(Direction.TO_CLIENT)) {
            record.flag("elephant", true);
            record.beginArray("elephant_direction");
            for (Direction direction : Direction.values()) {
                if (flow.isElephant(direction)) {
                    record.item(direction == Direction.TO_SERVER ? "toserver" : "toclient");
                }
            }
            record.endArray();
        }
    }

    private static void transactionCount(RecordWriter record, @Nullable Session session) {
        if (session != null && session.transactionsOpened() > 0) {
            record.number("tx_cnt", session.transactionsOpened());
        }
    }

    private void common(RecordWriter record, LogContext context, Flow flow, Direction direction) {
        envelope.versionAndVariables(record, context);
        if (options.ethernet) {
            long[] sources = FlowNotes.of(flow).sender(flow, direction).macs();
            if (sources.length > 0) {
                record.beginObject("ether");
                macs(
                        record,
                        "dest_macs",
                        FlowNotes.of(flow).sender(flow, direction.opposite()).macs());
                macs(record, "src_macs", sources);
                record.endObject();
            }
        }
        envelope.communityId(record, flow);
    }

    private static void macs(RecordWriter record, String member, long[] macs) {
        record.beginArray(member);
        for (long mac : macs) {
            record.item(Addresses.formatMac(Longs.toByteArray(mac), Short.BYTES));
        }
        record.endArray();
    }

    private static void tcp(RecordWriter record, @Nullable TcpSession tcp) {
        int toServer = flags(tcp, Direction.TO_SERVER);
        int toClient = flags(tcp, Direction.TO_CLIENT);
        record.beginObject("tcp");
        record.text("tcp_flags", hex(toServer | toClient));
        record.text("tcp_flags_ts", hex(toServer));
        record.text("tcp_flags_tc", hex(toClient));
        flagNames(record, toServer | toClient);
        if (tcp != null) {
            record.text("state", lower(tcp.state()));
            if (tcp.stream(Direction.TO_CLIENT).hasGap()) {
                record.flag("tc_gap", true);
            }
            if (tcp.stream(Direction.TO_SERVER).hasGap()) {
                record.flag("ts_gap", true);
            }
        }
        record.endObject();
    }

    private static void flagNames(RecordWriter record, int flags) {
        for (int i = 0; i < FLAG_BITS.length; i++) {
            if ((flags & FLAG_BITS[i]) != 0) {
                record.flag(FLAG_NAMES.get(i), true);
            }
        }
    }

    private static int flags(@Nullable TcpSession tcp, Direction direction) {
        return tcp == null ? 0 : tcp.stream(direction).flagsSeen();
    }

    private static boolean isIcmp(Flow flow) {
        return flow.protocol == IpProtocol.ICMP || flow.protocol == IpProtocol.ICMPV6;
    }

    private static String hex(int flags) {
        return HexFormat.of().toHexDigits((byte) flags);
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
