package dev.weir.engine.protocol.rfb;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.FieldCursor;
import java.util.HexFormat;
import java.util.List;

/** What the two ends have agreed so far. */
final class RfbHandshake extends PlainTransaction {
    static final int UNKNOWN_RESULT = 3;

    private static final List<String> RESULTS = List.of("OK", "FAIL", "TOOMANY");
    private static final int MAJOR_AT = 4;
    private static final int MINOR_AT = 8;
    private static final int DIGITS = 3;

    long securityType = Row.ABSENT;
    long result = Row.ABSENT;

    enum Part {
        SERVER_VERSION,
        CLIENT_VERSION,
        CHALLENGE,
        RESPONSE,
        FAILURE,
        SHARED,
        SCREEN,
        NAME
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("rfb");
        writeVersion(record, "server_protocol_version", read(Part.SERVER_VERSION));
        writeVersion(record, "client_protocol_version", read(Part.CLIENT_VERSION));
        writeAuthentication(record);
        parts().write(record, "server_security_failure_reason", Part.FAILURE);
        if (parts().has(Part.SHARED)) {
            record.flag("screen_shared", read(Part.SHARED).u8() != 0);
        }
        if (parts().has(Part.NAME)) {
            writeScreen(record, read(Part.SCREEN));
        }
        record.endObject();
    }

    private static void writeVersion(RecordWriter record, String name, FieldCursor version) {
        if (version.remaining() > 0) {
            record.beginObject(name);
            record.text("major", version.seek(MAJOR_AT).bytes(DIGITS));
            record.text("minor", version.seek(MINOR_AT).bytes(DIGITS));
            record.endObject();
        }
    }

    private void writeAuthentication(RecordWriter record) {
        record.beginObject("authentication");
        if (securityType != Row.ABSENT) {
            record.number("security_type", securityType);
        }
        if (securityType == RfbParser.VNC_AUTHENTICATION) {
            record.beginObject("vnc");
            writeHex(record, "challenge", Part.CHALLENGE);
            writeHex(record, "response", Part.RESPONSE);
            record.endObject();
        }
        if (result != Row.ABSENT) {
            record.text(
                    "security_result",
                    result < UNKNOWN_RESULT ? RESULTS.get((int) result) : "UNKNOWN (" + result + ")");
        }
        record.endObject();
    }

    private void writeScreen(RecordWriter record, FieldCursor screen) {
        record.beginObject("framebuffer");
        record.number("width", screen.u16());
        record.number("height", screen.u16());
        parts().write(record, "name", Part.NAME);
        record.beginObject("pixel_format");
        record.number("bits_per_pixel", screen.u8());
        record.number("depth", screen.u8());
        record.flag("big_endian", screen.u8() != 0);
        record.flag("true_color", screen.u8() != 0);
        for (String member : List.of("red_max", "green_max", "blue_max")) {
            record.number(member, screen.u16());
        }
        for (String member : List.of("red_shift", "green_shift", "blue_shift")) {
            record.number(member, screen.u8());
        }
        record.endObject();
        record.endObject();
    }

    private void writeHex(RecordWriter record, String name, Part part) {
        if (parts().has(part)) {
            record.text(name, HexFormat.of().formatHex(read(part).rest()));
        }
    }

    private FieldCursor read(Part part) {
        int place = parts().find(part, 0);
        return new FieldCursor(parts().data(), place < 0 ? 0 : parts().from(place), place < 0 ? 0 : parts().to(place));
    }
}
