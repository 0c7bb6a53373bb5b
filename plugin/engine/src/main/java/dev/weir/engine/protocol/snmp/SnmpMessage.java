package dev.weir.engine.protocol.snmp;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.der.DerReader;
import org.jspecify.annotations.Nullable;

/** One message (RFC 1157, RFC 3412, RFC 3416). */
final class SnmpMessage extends PlainTransaction {
    static final CodeTable TYPES = new CodeTable(
            "get_request get_next_request response set_request trap_v1 get_bulk_request inform_request trap_v2 report");
    static final CodeTable TRAPS = new CodeTable(
            "coldStart warmStart linkDown linkUp authenticationFailure egpNeighborLoss enterpriseSpecific");

    private static final int TRAP_V1 = 4;
    private static final int USER_SECURITY_MODEL = 3;
    private static final int PRIVATE = 0x02;
    private static final int PDU_HEADER_FIELDS = 3;
    private static final int TRAP_HEADER_FIELDS = 5;

    int version;
    long type = Row.ABSENT;
    long trap = Row.ABSENT;
    private byte[] pdu = {};

    enum Part {
        COMMUNITY,
        USER
    }

    SnmpMessage(Direction way) {
        super(way);
    }

    /** Returns a cursor that stands on the version, or null if this is no SNMP. */
    @Nullable
    DerReader readVersion(byte[] data, int from, int to) {
        DerReader message = new DerReader(data, from, to);
        message.next(DerReader.SEQUENCE);
        DerReader fields = message.inside();
        long number = fields.next(DerReader.INTEGER) ? fields.integer() : -1;
        version = number == 3 ? 3 : (int) number + 1;
        return number == 0 || number == 1 || number == 3 ? fields : null;
    }

    boolean readRest(DerReader fields) {
        if (version < 3) {
            return keep(Part.COMMUNITY, fields) && readPdu(fields);
        }
        if (!fields.next(DerReader.SEQUENCE)) {
            return false;
        }
        DerReader header = fields.inside();
        boolean encrypted = skip(header, 3) && (header.integer() & PRIVATE) != 0;
        if (!header.next() || !fields.next(DerReader.OCTET_STRING)) {
            return false;
        }
        if (header.integer() == USER_SECURITY_MODEL) {
            DerReader security = enter(fields.inside());
            skip(security, 3);
            keep(Part.USER, security);
        } else {
            raise("unknown_security_model");
        }
        DerReader scoped = enter(fields);
        return encrypted || (skip(scoped, 2) && readPdu(scoped));
    }

    private boolean keep(Part part, DerReader fields) {
        boolean found = fields.next(DerReader.OCTET_STRING);
        if (found) {
            parts().add(part, fields.data(), fields.from(), fields.to());
        }
        return found;
    }

    private boolean readPdu(DerReader fields) {
        if (!fields.next()) {
            return false;
        }
        type = (long) fields.tag() - DerReader.CONTEXT;
        pdu = fields.contents();
        DerReader header = fields.inside();
        if (type == TRAP_V1 && skip(header, 3)) {
            trap = header.integer();
        }
        return TYPES.has(type);
    }

    private static DerReader enter(DerReader reader) {
        reader.next();
        return reader.inside();
    }

    private static boolean skip(DerReader reader, int count) {
        int passed = 0;
        while (passed < count && reader.next()) {
            passed++;
        }
        return passed == count;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("snmp");
        record.number("version", version);
        record.text("pdu_type", TYPES.name(type, "encrypted"));
        if (type != Row.ABSENT) {
            describePdu(record);
            parts().write(record, "community", Part.COMMUNITY);
            parts().write(record, "usm", Part.USER);
        }
        record.endObject();
    }

    private void describePdu(RecordWriter record) {
        DerReader fields = new DerReader(pdu, 0, pdu.length);
        if (trap != Row.ABSENT) {
            record.text("trap_type", TRAPS.name(trap));
            fields.next();
            record.text("trap_oid", fields.objectIdentifier());
            fields.next();
            FieldCursor address = new FieldCursor(pdu, fields.from(), fields.to());
            record.text("trap_address", address.u8() + "." + address.u8() + "." + address.u8() + "." + address.u8());
        }
        skip(fields, trap == Row.ABSENT ? PDU_HEADER_FIELDS : TRAP_HEADER_FIELDS - 2);
        DerReader variables = enter(fields);
        if (!variables.isAtEnd()) {
            record.beginArray("vars");
            while (variables.next()) {
                DerReader variable = variables.inside();
                variable.next();
                record.item(variable.objectIdentifier());
            }
            record.endArray();
        }
    }
}
