package dev.weir.model;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes. */
public final class ByteString {
    public static final ByteString EMPTY = new ByteString(new byte[0]);

    private final byte[] bytes;

    private ByteString(byte[] bytes) {
        this.bytes = bytes;
    }

    public static ByteString copyOf(byte[] bytes, int from, int to) {
        return new ByteString(Arrays.copyOfRange(bytes, from, to));
    }

    public static ByteString utf8(String text) {
        return new ByteString(text.getBytes(StandardCharsets.UTF_8));
    }

    public int length() {
        return bytes.length;
    }

    /** The byte at an index, from 0 to 255. */
    public int at(int index) {
        return bytes[index] & 0xFF;
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteString that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    /** The bytes as rules write them: printable ones as they are, the rest in hex between bars. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        boolean inHex = false;
        for (byte b : bytes) {
            boolean hex = b < ' ' || b > '~' || "|\";\\".indexOf(b) >= 0;
            if (hex != inHex) {
                text.append('|');
            } else if (hex) {
                text.append(' ');
            }
            text.append(hex ? HexFormat.of().withUpperCase().toHexDigits(b) : String.valueOf((char) b));
            inHex = hex;
        }
        return inHex ? text.append('|').toString() : text.toString();
    }
}
