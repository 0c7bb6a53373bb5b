package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.Row;
import dev.weir.engine.der.DerReader;
import java.util.ArrayList;
import java.util.List;

/** Finds the numbered fields of Kerberos's sequences. A missing field reads as empty. */
final class Fields {
    private static final byte[] NOTHING = {};

    private final byte[] data;
    private final int from;
    private final int to;

    /** The fields of the sequence that starts the range. */
    Fields(byte[] data, int from, int to) {
        DerReader sequence = new DerReader(data, from, to);
        this.data = data;
        this.from = sequence.next(DerReader.SEQUENCE) ? sequence.from() : to;
        this.to = Math.max(this.from, sequence.to());
    }

    /** The fields of the sequence that a tag wraps. */
    static Fields within(DerReader wrapper) {
        return new Fields(wrapper.data(), wrapper.from(), wrapper.to());
    }

    boolean has(int number) {
        return wrapper(number).tag() == DerReader.CONTEXT + number;
    }

    Fields sequence(int number) {
        return within(wrapper(number));
    }

    /** Stands on the field's value. */
    DerReader value(int number) {
        DerReader value = wrapper(number).inside();
        value.next();
        return value;
    }

    long integer(int number) {
        return has(number) ? value(number).integer() : Row.ABSENT;
    }

    /** The parts of a principal's name. */
    List<byte[]> principal(int number) {
        List<byte[]> parts = new ArrayList<>();
        DerReader part = sequence(number).value(1).inside();
        while (part.next()) {
            parts.add(part.contents());
        }
        return parts;
    }

    private DerReader wrapper(int number) {
        DerReader field = new DerReader(data, from, to);
        while (field.next()) {
            if (field.tag() == DerReader.CONTEXT + number) {
                return field;
            }
        }
        return new DerReader(NOTHING, 0, 0);
    }
}
