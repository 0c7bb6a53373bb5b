package dev.weir.engine.protocol.ike;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Writes a message's {@code ike} object. */
final class IkeRecords {
    private static final int FIRST_STATUS = 16_384;
    private static final HexFormat HEX = HexFormat.of();

    private IkeRecords() {}

    static void describe(IkeMessage message, RecordWriter record) {
        record.beginObject("ike");
        record.number("version_major", message.major);
        record.number("version_minor", message.minor);
        record.text("init_spi", HEX.toHexDigits(message.initiator));
        record.text("resp_spi", HEX.toHexDigits(message.responder));
        record.number("message_id", message.number);
        record.number("exchange_type", message.exchange);
        if (message.major == 1) {
            describeFirst(message, record);
        } else {
            describeSecond(message, record);
        }
        record.endObject();
    }

    private static void describeFirst(IkeMessage message, RecordWriter record) {
        Association association = message.association;
        boolean encrypted = (message.flags & IkeMessage.ENCRYPTED_V1) != 0;
        if (record.options().flag("extended", false) && IkeCodes.EXCHANGES.has(message.exchange)) {
            record.text("exchange_type_verbose", IkeCodes.EXCHANGES.name(message.exchange));
        }
        attributes(association.chosen(), record);
        names(
                "payload",
                message.payloads.stream().filter(type -> type != 0).distinct().toList(),
                IkeCodes.FIRST_PAYLOADS,
                record);
        record.beginObject("ikev1");
        if (association.domain != Row.ABSENT) {
            record.number("doi", association.domain);
        }
        record.flag("encrypted_payloads", encrypted);
        if (!encrypted) {
            party("client", association.client, message.travels(TO_SERVER) ? message.proposals : List.of(), record);
            party("server", association.server, List.of(), record);
            if (!message.vendors.isEmpty()) {
                record.beginArray("vendor_ids");
                message.vendors.forEach(vendor -> record.item(HEX.formatHex(vendor)));
                record.endArray();
            }
        }
        record.endObject();
    }

    private static void party(
            String name, Association.Party party, List<List<Attribute>> proposals, RecordWriter record) {
        record.beginObject(name);
        payload("key_exchange_payload", party.keyExchange, record);
        payload("nonce_payload", party.nonce, record);
        if (!proposals.isEmpty()) {
            record.beginArray("proposals");
            for (List<Attribute> proposal : proposals) {
                record.beginObject();
                attributes(proposal, record);
                record.endObject();
            }
            record.endArray();
        }
        record.endObject();
    }

    private static void payload(String name, byte[] bytes, RecordWriter record) {
        if (bytes.length > 0) {
            record.text(name, HEX.formatHex(bytes));
            record.number(name + "_length", bytes.length);
        }
    }

    private static void attributes(List<Attribute> attributes, RecordWriter record) {
        Set<String> written = new HashSet<>();
        for (Attribute attribute : attributes) {
            if (written.add(attribute.name())) {
                record.text(attribute.name(), IkeCodes.value(1, attribute));
                record.number(attribute.name() + "_raw", attribute.value());
            }
        }
    }

    private static void describeSecond(IkeMessage message, RecordWriter record) {
        boolean initiator = (message.flags & IkeMessage.INITIATOR_V2) != 0;
        record.text("role", initiator ? "initiator" : "responder");
        for (String name :
                initiator ? List.<String>of() : List.of("alg_enc", "alg_auth", "alg_prf", "alg_dh", "alg_esn")) {
            Attribute chosen = new Attribute(name, 0);
            for (Attribute attribute : message.association.chosen()) {
                chosen = attribute.name().equals(name) ? attribute : chosen;
            }
            record.text(name, IkeCodes.value(2, chosen));
        }
        names("payload", message.payloads, IkeCodes.SECOND_PAYLOADS, record);
        record.beginObject("ikev2");
        record.number(
                "errors",
                message.notifications.stream()
                        .filter(type -> type < FIRST_STATUS)
                        .count());
        names("notify", message.notifications, IkeCodes.NOTIFICATIONS, record);
        record.endObject();
    }

    private static void names(String name, List<Integer> codes, CodeTable table, RecordWriter record) {
        if (!codes.isEmpty()) {
            record.beginArray(name);
            codes.forEach(code -> record.item(table.name(code)));
            record.endArray();
        }
    }
}
