package dev.weir.engine.protocol.quic;

import dev.weir.engine.base.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The client's hello of Google's QUIC: a table of four-letter tags and their values. */
final class GoogleHello {
    private static final int TAG_LENGTH = 4;
    private static final int ENTRY_LENGTH = 8;

    /** The tags in their order, joined by dashes. */
    final StringJoiner tags = new StringJoiner("-");

    byte @Nullable [] serverName;
    byte @Nullable [] userAgent;

    private GoogleHello() {}

    /** Null if the bytes are not a whole hello. */
    static @Nullable GoogleHello read(byte[] data, int from, int to) {
        if (to - from < ENTRY_LENGTH || !Bytes.startsWith(data, from, to, "CHLO")) {
            return null;
        }
        int values = from + ENTRY_LENGTH * (1 + Bytes.u16le(data, from + TAG_LENGTH));
        if (values > to) {
            return null;
        }
        GoogleHello hello = new GoogleHello();
        int start = values;
        for (int entry = from + ENTRY_LENGTH; entry < values; entry += ENTRY_LENGTH) {
            long end = values + Bytes.u32le(data, entry + TAG_LENGTH);
            if (end < start || end > to) {
                return null;
            }
            String tag = new String(data, entry, TAG_LENGTH, StandardCharsets.ISO_8859_1).replace("\0", "");
            hello.tags.add(tag);
            if (tag.equals("SNI")) {
                hello.serverName = Arrays.copyOfRange(data, start, (int) end);
            } else if (tag.equals("UAID")) {
                hello.userAgent = Arrays.copyOfRange(data, start, (int) end);
            }
            start = (int) end;
        }
        return hello;
    }
}
