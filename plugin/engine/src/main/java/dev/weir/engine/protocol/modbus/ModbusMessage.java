package dev.weir.engine.protocol.modbus;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** One request or response, with its flaws. */
final class ModbusMessage {
    static final int PREFIX_LENGTH = 6;
    static final int MAX_BITS = 2000;

    private static final int MAX_LENGTH = 254;
    private static final int EXCEPTION = 0x80;

    private static final int MAX_WORDS = 125;
    private static final int COIL_ON = 0xFF00;
    private static final int NONE = -1;

    final int id;
    final int unit;
    final int function;
    final int access;
    final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
    int subfunction = NONE;
    /** Where it reads, and where it writes; a quantity of -1 means that it does not. */
    int readAddress;

    int readQuantity = NONE;
    int writeAddress;
    int writeQuantity = NONE;
    byte[] data;
    private final int protocol;
    private final boolean request;

    /** Each has its name in records, and its event. */
    enum Flaw {
        DATA_VALUE("invalid_value"),
        DATA_LENGTH("invalid_length"),
        EXC_CODE("invalid_exception_code"),
        FUNC_CODE("invalid_function_code"),
        PROTO_ID("invalid_protocol_id");

        final String event;

        Flaw(String event) {
            this.event = event;
        }
    }

    ModbusMessage(FieldCursor in, boolean request) {
        this.request = request;
        id = in.u16();
        protocol = in.u16();
        int length = in.u16();
        unit = in.u8();
        function = in.u8();
        access = Functions.access(function & ~EXCEPTION);
        data = in.bytes(Math.min(in.remaining(), MAX_LENGTH));
        note(protocol != 0, Flaw.PROTO_ID);
        note(length < 2 || length > MAX_LENGTH, Flaw.DATA_LENGTH);
        note(function == 0 || (request && isException()), Flaw.FUNC_CODE);
        readData(new FieldCursor(data));
    }

    boolean isException() {
        return (function & EXCEPTION) != 0;
    }

    boolean isInBits() {
        return (access & (Functions.COILS | Functions.DISCRETES)) != 0;
    }

    private void readData(FieldCursor in) {
        if (isException()) {
            note(!request && !Functions.EXCEPTIONS.has(in.u8()), Flaw.EXC_CODE);
        } else if (function == Functions.DIAGNOSTIC || function == Functions.ENCAPSULATED) {
            subfunction = function == Functions.DIAGNOSTIC ? in.u16() : in.u8();
            data = in.rest();
            note(function == Functions.DIAGNOSTIC && subfunction > 0 && data.length != 2, Flaw.DATA_LENGTH);
        } else if (access != 0) {
            if ((access & Functions.READ) != 0) {
                readReading(in);
            }
            if ((access & Functions.WRITE) != 0 && (request || function != Functions.READ_WRITE)) {
                readWriting(in);
            }
            note(in.remaining() > 0, Flaw.DATA_LENGTH);
        }
        note(in.isOverrun(), Flaw.DATA_LENGTH);
    }

    private void readReading(FieldCursor in) {
        if (request) {
            readAddress = in.u16();
            readQuantity = in.u16();
            note(!in.isOverrun() && !isQuantity(readQuantity), Flaw.DATA_VALUE);
        } else {
            readQuantity = in.u8();
            data = in.rest();
            note(data.length != readQuantity, Flaw.DATA_VALUE);
        }
    }

    private void readWriting(FieldCursor in) {
        writeAddress = in.u16();
        writeQuantity = 1;
        if ((access & Functions.MULTIPLE) != 0 && request) {
            writeQuantity = in.u16();
            int count = in.u8();
            data = in.rest();
            note(data.length != count, Flaw.DATA_LENGTH);
            note(!isQuantity(writeQuantity) || count != bytesFor(writeQuantity), Flaw.DATA_VALUE);
        } else {
            data = in.bytes(function == Functions.MASK_WRITE ? 4 : 2);
            boolean coil = (access & Functions.SINGLE) != 0 && isInBits();
            note(coil && word(0) != 0 && word(0) != COIL_ON, Flaw.DATA_VALUE);
        }
    }

    private boolean isQuantity(int quantity) {
        return quantity > 0 && quantity <= (isInBits() ? MAX_BITS : MAX_WORDS);
    }

    private int bytesFor(int quantity) {
        return isInBits() ? (quantity + Byte.SIZE - 1) / Byte.SIZE : 2 * quantity;
    }

    private int word(int index) {
        return new FieldCursor(data).skip(2L * index).u16();
    }

    /** The value that a request writes so many places after its first address. */
    int written(int index) {
        if (!isInBits()) {
            return word(index);
        }
        return (access & Functions.SINGLE) != 0
                ? Math.min(1, word(0))
                : new FieldCursor(data).skip(index / Byte.SIZE).u8() >> index % Byte.SIZE & 1;
    }

    /** Whether this response repeats what it should of its request. */
    boolean agreesWith(ModbusMessage asked) {
        if (isException() || access == 0 || asked.flaws.contains(Flaw.DATA_LENGTH)) {
            return true;
        }
        if (readQuantity != NONE) {
            return data.length == bytesFor(asked.readQuantity);
        }
        return writeAddress == asked.writeAddress
                && ((access & Functions.MULTIPLE) != 0
                        ? word(0) == asked.writeQuantity
                        : Arrays.equals(data, asked.data));
    }

    private void note(boolean present, Flaw flaw) {
        if (present) {
            flaws.add(flaw);
        }
    }

    void describe(RecordWriter record) {
        record.beginObject(request ? "request" : "response");
        record.number("transaction_id", id);
        record.number("protocol_id", protocol);
        record.number("unit_id", unit);
        record.number("function_raw", function);
        record.text("function_code", Functions.NAMES.name(function & ~EXCEPTION, "Unknown"));
        record.text("access_type", Functions.describeAccess(access));
        record.text("category", Functions.category(function, subfunction).name());
        record.text(
                "error_flags",
                flaws.isEmpty()
                        ? "NONE"
                        : String.join(" | ", flaws.stream().map(Flaw::name).toList()));
        if (isException() && data.length > 0) {
            describeCode("exception", Bytes.u8(data, 0), Functions.EXCEPTIONS, record);
        } else if (subfunction != NONE) {
            boolean diagnostic = function == Functions.DIAGNOSTIC;
            describeCode(
                    diagnostic ? "diagnostic" : "mei",
                    subfunction,
                    diagnostic ? Functions.DIAGNOSTICS : Functions.INTERFACES,
                    record);
        } else if (access == 0 || flaws.contains(Flaw.DATA_LENGTH)) {
            record.text("data", data);
        } else {
            describeRead(record);
            describeWrite(record);
        }
        record.endObject();
    }

    private void describeCode(String name, int code, CodeTable table, RecordWriter record) {
        record.beginObject(name);
        record.number("raw", code);
        record.text("code", table.name(code, isException() ? "Unknown" : "Reserved"));
        if (!isException()) {
            record.text("data", data);
        }
        record.endObject();
    }

    private void describeRead(RecordWriter record) {
        if (readQuantity != NONE) {
            record.beginObject("read");
            if (request) {
                record.number("address", readAddress);
                record.number("quantity", readQuantity);
            } else {
                record.text("data", data);
            }
            record.endObject();
        }
    }

    private void describeWrite(RecordWriter record) {
        if (writeQuantity == NONE) {
            return;
        }
        record.beginObject("write");
        record.number("address", writeAddress);
        if (function == Functions.MASK_WRITE) {
            record.number("and_mask", word(0));
            record.number("or_mask", word(1));
        } else if (request && (access & Functions.MULTIPLE) != 0) {
            record.number("quantity", writeQuantity);
            record.text("data", data);
        } else {
            record.number("data", word(0));
        }
        record.endObject();
    }
}
