package dev.weir.engine.testkit;

import dev.weir.engine.base.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;

/** Builds binary messages as strings with one character for each byte, so that {@code +} joins them. */
public final class Wire {
    private Wire() {}

    public static String hex(String digits) {
        return text(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    public static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A number in network order. */
    public static String number(int width, long value) {
        return hex(HexFormat.of().toHexDigits(value).substring(2 * (Long.BYTES - width)));
    }

    /** A number with its least significant byte first. */
    public static String little(int width, long value) {
        return new StringBuilder(number(width, value)).reverse().toString();
    }

    /** An ASN.1 element. */
    public static String der(int tag, String contents) {
        return number(1, tag) + (contents.length() < 0x80 ? sized(1, contents) : hex("82") + sized(2, contents));
    }

    /** The body after its length. */
    public static String sized(int width, String body) {
        return number(width, body.length()) + body;
    }

    /** The message with a few of its bytes changed, leaving the first ones alone. */
    public static String damaged(String message, int spared, long seed) {
        Random random = new Random(seed);
        byte[] bytes = Bytes.ascii(message);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = spared + random.nextInt(bytes.length - spared);
            bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] + random.nextInt(5) - 2);
        }
        return text(bytes);
    }
}
