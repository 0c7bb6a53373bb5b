package dev.weir.engine.protocol.dhcp;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.packet.Addresses;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Writes the {@code dhcp} object. */
record DhcpRecord(DhcpMessage message, RecordWriter record) {
    private static final int REQUEST = 1;
    private static final int REPLY = 2;
    private static final int ID_AT = 4;
    private static final int CLIENT_AT = 12;
    private static final int ASSIGNED_AT = 16;
    private static final int SERVER_AT = 20;
    private static final int RELAY_AT = 24;
    private static final int HARDWARE_AT = 28;
    private static final int HARDWARE_LENGTH_AT = 2;
    private static final int LONGEST_HARDWARE = 16;
    private static final int SUBNET_MASK = 1;
    private static final int ROUTERS = 3;
    private static final int DNS_SERVERS = 6;
    private static final int HOST_NAME = 12;
    private static final int REQUESTED_ADDRESS = 50;
    private static final int PARAMETERS = 55;
    private static final int VENDOR_CLASS = 60;
    private static final List<String> TYPES =
            List.of("unknown", "discover", "offer", "request", "decline", "ack", "nak", "release", "inform");
    private static final Map<Integer, String> PARAMETER_NAMES = Map.of(
            SUBNET_MASK,
            "subnet_mask",
            ROUTERS,
            "router",
            DNS_SERVERS,
            "dns_server",
            15,
            "domain",
            35,
            "arp_timeout",
            42,
            "ntp_server",
            66,
            "tftp_server_name",
            150,
            "tftp_server_ip");

    void write(boolean extended) {
        byte[] data = message.data;
        record.beginObject("dhcp");
        record.text("type", data[0] == REQUEST ? "request" : data[0] == REPLY ? "reply" : "<unknown>");
        record.number("id", Bytes.u32(data, ID_AT));
        record.text(
                "client_mac",
                colons(HARDWARE_AT, HARDWARE_AT + Math.min(LONGEST_HARDWARE, Bytes.u8(data, HARDWARE_LENGTH_AT))));
        record.text("assigned_ip", address(ASSIGNED_AT));
        FieldCursor client = message.option(DhcpMessage.CLIENT_ID);
        if (client.remaining() > 1) {
            record.text("client_id", colons(client.from + 1, client.to));
        }
        FieldCursor type = message.option(DhcpMessage.TYPE);
        if (type.remaining() > 0) {
            int code = type.u8();
            record.text("dhcp_type", TYPES.get(code < TYPES.size() ? code : 0));
        }
        seconds("renewal_time", DhcpMessage.RENEWAL_TIME);
        text("hostname", HOST_NAME);
        if (extended) {
            writeExtended();
        }
        record.endObject();
    }

    private void writeExtended() {
        record.text("client_ip", address(CLIENT_AT));
        if (message.data[0] == REPLY) {
            record.text("relay_ip", address(RELAY_AT));
            record.text("next_server_ip", address(SERVER_AT));
        }
        seconds("lease_time", DhcpMessage.LEASE_TIME);
        seconds("rebinding_time", DhcpMessage.REBINDING_TIME);
        address("requested_ip", REQUESTED_ADDRESS);
        address("subnet_mask", SUBNET_MASK);
        addresses("routers", ROUTERS);
        addresses("dns_servers", DNS_SERVERS);
        text("vendor_class_identifier", VENDOR_CLASS);
        FieldCursor parameters = message.option(PARAMETERS);
        if (parameters.remaining() > 0) {
            record.beginArray("params");
            while (parameters.remaining() > 0) {
                String name = PARAMETER_NAMES.get(parameters.u8());
                if (name != null) {
                    record.item(name);
                }
            }
            record.endArray();
        }
    }

    private void seconds(String name, int option) {
        if (message.seconds(option) != Row.ABSENT) {
            record.number(name, message.seconds(option));
        }
    }

    private void text(String name, int option) {
        FieldCursor value = message.option(option);
        if (value.remaining() > 0) {
            record.text(name, value.data, value.from, value.to);
        }
    }

    private void address(String name, int option) {
        FieldCursor value = message.option(option);
        if (value.remaining() >= Integer.BYTES) {
            record.text(name, address(value.from));
        }
    }

    private void addresses(String name, int option) {
        FieldCursor value = message.option(option);
        if (value.remaining() > 0) {
            record.beginArray(name);
            for (; value.remaining() >= Integer.BYTES; value.skip(Integer.BYTES)) {
                record.item(address(value.at()));
            }
            record.endArray();
        }
    }

    private String address(int at) {
        return Addresses.format(4, 0, Bytes.u32(message.data, at));
    }

    private String colons(int from, int to) {
        return HexFormat.ofDelimiter(":").formatHex(message.data, from, to);
    }
}
