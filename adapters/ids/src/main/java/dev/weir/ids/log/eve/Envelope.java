package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Detector;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.Addresses;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.PacketOrigin;
import dev.weir.engine.session.Session;
import dev.weir.ids.log.format.JsonRecordWriter;
import dev.weir.ids.log.format.ProtocolNames;
import dev.weir.ids.log.format.Timestamps;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Writes, for one thread, the members with which every record begins and ends. */
final class Envelope {
    private static final int MAC_BYTES = 6;

    private final EveOptions options;
    private final Records records;
    private final Timestamps times;
    private final byte[] prefix;
    /** Made at the first record, so that a run with none never loads the JSON library. */
    private @Nullable JsonRecordWriter writer;

    /**
     * How a record's ends differ from its packet's.
     *
     * @param direction the way that the record runs, or null if that is the packet's way
     * @param client the address to give the flow's client, or null for its own
     */
    record View(@Nullable Direction direction, @Nullable String client) {
        static final View OF_PACKET = new View(null, null);
    }

    Envelope(EveOptions options, Records records, ZoneId zone) {
        this.options = options;
        this.records = records;
        times = new Timestamps(zone);
        prefix = options.prefix.getBytes(StandardCharsets.UTF_8);
    }

    String time(long micros) {
        return times.iso(micros);
    }

    /** Begins a record with its time alone. */
    JsonRecordWriter beginAt(long micros, Settings recordOptions) {
        ByteBuilder bytes = records.bytes();
        bytes.append(prefix);
        JsonRecordWriter record = writer();
        record.begin(bytes, recordOptions);
        record.text("timestamp", times.iso(micros));
        return record;
    }

    /** Begins a record with the members up to its addresses. */
    JsonRecordWriter beginBare(LogContext context, String type, Settings recordOptions) {
        Packet packet = context.packet();
        Flow flow = context.flow();
        JsonRecordWriter record = beginAt(packet.micros, recordOptions);
        if (flow != null) {
            record.number("flow_id", flow.id());
            if (flow.parentId != 0) {
                record.number("parent_id", flow.parentId);
            }
        }
        if (context.isLive()) {
            record.text("in_iface", context.interfaceName());
        } else if (packet.source == PacketOrigin.WIRE) {
            record.number("pcap_cnt", packet.number);
        }
        record.text("event_type", type);
        if (packet.vlanCount > 0) {
            record.beginArray("vlan");
            for (int layer = 0; layer < packet.vlanCount; layer++) {
                record.item(packet.vlanId(layer));
            }
            record.endArray();
        }
        return record;
    }

    /** Begins a record about the packet in hand, with all the common members. */
    JsonRecordWriter begin(LogContext context, String type, Settings recordOptions, View view) {
        Packet packet = context.packet();
        JsonRecordWriter record = beginBare(context, type, recordOptions);
        boolean turned = view.direction() != null && packet.direction != null && view.direction() != packet.direction;
        if (packet.ipVersion != 0) {
            addresses(record, packet, turned, view.client());
        }
        record.text("pkt_src", packet.source.wording());
        versionAndVariables(record, context);
        if (options.ethernet && packet.ethernetAt != Packet.ABSENT) {
            record.beginObject("ether");
            record.number("ether_type", packet.etherType);
            record.text("src_mac", Addresses.formatMac(packet.data, packet.ethernetAt + (turned ? 0 : MAC_BYTES)));
            record.text("dest_mac", Addresses.formatMac(packet.data, packet.ethernetAt + (turned ? MAC_BYTES : 0)));
            record.endObject();
        }
        communityId(record, context.flow());
        return record;
    }

    void versionAndVariables(RecordWriter record, LogContext context) {
        Flow flow = context.flow();
        if (options.version) {
            record.text("suricata_version", EveOptions.SURICATA_VERSION);
        }
        if (options.variables) {
            VariableMembers.write(record, flow == null ? null : Detector.variablesOf(flow), context.packetTexts());
        }
    }

    void communityId(RecordWriter record, @Nullable Flow flow) {
        if (options.communityId && flow != null) {
            record.text("community_id", CommunityId.of(flow, flow.icmpType(), options.communitySeed));
        }
    }

    /** Ends the record and commits it. */
    void end(String captureFile) {
        JsonRecordWriter record = writer();
        if (!options.sensorName.isEmpty()) {
            record.text("host", options.sensorName);
        }
        if (options.captureFile && !captureFile.isEmpty()) {
            record.text("pcap_filename", captureFile);
        }
        record.end();
        records.commit();
    }

    /** Writes {@code app_proto}, and what either direction or an earlier protocol has to add to it. */
    static void protocolNames(RecordWriter record, @Nullable Session session) {
        if (session == null) {
            return;
        }
        String name = session.protocolName();
        unless(record, "app_proto", name, Session.UNKNOWN);
        unless(record, "app_proto_ts", session.protocolName(Direction.TO_SERVER), name);
        unless(record, "app_proto_tc", session.protocolName(Direction.TO_CLIENT), name);
        unless(record, "app_proto_orig", session.originalName(), name);
        unless(record, "app_proto_expected", session.expectedName(), name);
    }

    /** Writes at most so many bytes of the packet, and its link type. */
    static void packetBytes(JsonRecordWriter record, Packet packet, int limit) {
        record.base64(
                "packet", packet.data, packet.frameFrom, packet.frameFrom + Math.min(limit, packet.frameLength()));
        linkType(record, packet);
    }

    static void linkType(RecordWriter record, Packet packet) {
        record.beginObject("packet_info");
        record.number("linktype", packet.linkType);
        record.text("linktype_name", ProtocolNames.ofLinkType(packet.linkType));
        record.endObject();
    }

    private static void unless(RecordWriter record, String member, String name, String implied) {
        if (!name.equals(implied) && !name.equals(Session.UNKNOWN)) {
            record.text(member, name);
        }
    }

    private static void addresses(RecordWriter record, Packet packet, boolean turned, @Nullable String client) {
        String source = client != null && packet.direction == Direction.TO_SERVER ? client : packet.sourceAddress();
        String destination =
                client != null && packet.direction == Direction.TO_CLIENT ? client : packet.destinationAddress();
        record.text("src_ip", turned ? destination : source);
        if (packet.hasPorts()) {
            record.number("src_port", turned ? packet.destinationPort : packet.sourcePort);
        }
        record.text("dest_ip", turned ? source : destination);
        if (packet.hasPorts()) {
            record.number("dest_port", turned ? packet.sourcePort : packet.destinationPort);
        }
        record.text("proto", ProtocolNames.ofIpProtocol(packet.protocol, ""));
        record.number("ip_v", packet.ipVersion);
        if (packet.isIcmpV4() || packet.isIcmpV6()) {
            record.number("icmp_type", packet.icmpType);
            record.number("icmp_code", packet.icmpCode);
        }
    }

    private JsonRecordWriter writer() {
        if (writer == null) {
            writer = new JsonRecordWriter();
        }
        return writer;
    }
}
