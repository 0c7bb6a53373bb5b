package dev.weir.engine.protocol.ldap;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.der.DerReader;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Writes the members of one message. */
final class LdapRecords {
    private static final CodeTable CHANGES = new CodeTable("add delete replace");
    private static final int SASL = DerReader.CONTEXT + 3;
    private static final int PRIMITIVE = 0x80;
    private static final int PRESENT_FILTER = PRIMITIVE + 7;
    private static final int SERVER_CREDENTIALS = PRIMITIVE + 7;
    private static final int RESPONSE_NAME = PRIMITIVE + 10;

    private final RecordWriter record;

    LdapRecords(RecordWriter record) {
        this.record = record;
    }

    void write(LdapMessage message, boolean numbered) {
        String operation = LdapMessage.OPERATIONS.name(message.operation);
        if (numbered) {
            record.number("message_id", message.id);
        }
        record.text("operation", operation);
        if (message.operation != LdapMessage.UNBIND && message.operation != LdapMessage.REFERENCE) {
            record.beginObject(operation);
            writeBody(message, message.body().inside());
            record.endObject();
        }
        DerReader controls = message.body();
        if (controls.next(DerReader.CONTEXT)) {
            objects("controls", controls, this::control);
        }
    }

    private void writeBody(LdapMessage message, DerReader in) {
        switch (message.operation) {
            case LdapMessage.BIND -> bind(in);
            case LdapMessage.SEARCH -> search(in);
            case LdapMessage.ENTRY -> entry(in, "base_object", "type");
            case LdapMessage.ADD -> entry(in, "entry", "name");
            case LdapMessage.MODIFY -> {
                text("object", in);
                objects("changes", LdapMessage.nth(in, 0), this::change);
            }
            case LdapMessage.DELETE -> record.text("dn", message.body().contents());
            case LdapMessage.RENAME -> {
                text("entry", in);
                text("new_rdn", in);
                flag("delete_old_rdn", in);
                text("new_superior", in);
            }
            case LdapMessage.COMPARE -> {
                text("entry", in);
                DerReader assertion = LdapMessage.nth(in, 0).inside();
                record.beginObject("attribute_value_assertion");
                text("description", assertion);
                text("value", assertion);
                record.endObject();
            }
            case LdapMessage.ABANDON ->
                record.number("message_id", message.body().integer());
            case LdapMessage.EXTENDED, LdapMessage.INTERMEDIATE -> extension(in, PRIMITIVE);
            default -> result(in);
        }
    }

    private void bind(DerReader in) {
        number("version", in);
        text("name", in);
        if (in.next(SASL)) {
            DerReader sasl = in.inside();
            record.beginObject("sasl");
            text("mechanism", sasl);
            if (sasl.next()) {
                record.text("credentials", HexFormat.of().formatHex(sasl.contents()));
            }
            record.endObject();
        }
    }

    private void search(DerReader in) {
        text("base_object", in);
        for (String name : List.of("scope", "deref_alias", "size_limit", "time_limit")) {
            number(name, in);
        }
        flag("types_only", in);
        if (in.next() && in.tag() == PRESENT_FILTER) {
            record.beginObject("filter");
            record.text("type", "present");
            record.text("value", in.contents());
            record.endObject();
        }
        texts("attributes", in);
    }

    private void entry(DerReader in, String nameKey, String typeKey) {
        text(nameKey, in);
        objects("attributes", LdapMessage.nth(in, 0), attribute -> {
            text(typeKey, attribute);
            texts("values", attribute);
        });
    }

    private void change(DerReader in) {
        record.text("operation", CHANGES.name(LdapMessage.nth(in, 0).integer()));
        DerReader attribute = LdapMessage.nth(in, 0).inside();
        record.beginObject("modification");
        text("attribute_type", attribute);
        texts("attribute_values", attribute);
        record.endObject();
    }

    private void result(DerReader in) {
        record.text(
                "result_code", LdapMessage.RESULTS.name(LdapMessage.nth(in, 0).integer()));
        text("matched_dn", in);
        text("message", in);
        in.next(DerReader.CONTEXT + 3); // referrals
        if (in.next(SERVER_CREDENTIALS)) {
            record.text("server_sasl_creds", HexFormat.of().formatHex(in.contents()));
        }
        extension(in, RESPONSE_NAME);
    }

    private void extension(DerReader in, int nameTag) {
        if (in.next(nameTag)) {
            record.text("name", in.contents());
        }
        if (in.next(nameTag + 1)) {
            record.text("value", in.contents());
        }
    }

    private void control(DerReader in) {
        text("control_type", in);
        record.flag("criticality", in.next(DerReader.BOOLEAN) && in.integer() != 0);
        text("control_value", in);
    }

    private void objects(String name, DerReader list, Consumer<DerReader> members) {
        DerReader item = list.inside();
        if (!item.isAtEnd()) {
            record.beginArray(name);
            while (item.next()) {
                record.beginObject();
                members.accept(item.inside());
                record.endObject();
            }
            record.endArray();
        }
    }

    /** This and the methods below write the next element, if there is one. */
    private void texts(String name, DerReader in) {
        DerReader item = LdapMessage.nth(in, 0).inside();
        if (!item.isAtEnd()) {
            record.beginArray(name);
            while (item.next()) {
                record.item(item.data(), item.from(), item.to());
            }
            record.endArray();
        }
    }

    private void text(String name, DerReader in) {
        if (in.next()) {
            record.text(name, in.data(), in.from(), in.to());
        }
    }

    private void number(String name, DerReader in) {
        if (in.next()) {
            record.number(name, in.integer());
        }
    }

    private void flag(String name, DerReader in) {
        if (in.next()) {
            record.flag(name, in.integer() != 0);
        }
    }
}
