package dev.weir.engine.packet;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Writes addresses as Suricata's logs do. */
public final class Addresses {
    private static final int IPV6_GROUPS = 8;
    private static final int MAC_LENGTH = 6;
    private static final int LONGEST_DOTTED = ".255.255.255.255".length();

    private Addresses() {}

    /** Dotted IPv4, or IPv6 with all eight groups written in full. */
    public static String format(int ipVersion, long high, long low) {
        if (ipVersion != 6) {
            return dotted(low);
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < IPV6_GROUPS; i++) {
            text.append(i == 0 ? "" : ":").append(HexFormat.of().toHexDigits((short) group(high, low, i)));
        }
        return text.toString();
    }

    public static String formatMac(byte[] data, int at) {
        return HexFormat.ofDelimiter(":").formatHex(data, at, at + MAC_LENGTH);
    }

    private static String dotted(long address) {
        byte[] text = new byte[LONGEST_DOTTED];
        int at = text.length;
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            int rest = (int) (address >>> shift) & 0xFF;
            do {
                text[--at] = (byte) ('0' + rest % 10);
                rest /= 10;
            } while (rest > 0);
            text[--at] = '.';
        }
        return new String(text, at + 1, text.length - at - 1, StandardCharsets.ISO_8859_1);
    }

    private static int group(long high, long low, int index) {
        return (int) ((index < 4 ? high : low) >>> (3 - index % 4) * Short.SIZE) & 0xFFFF;
    }
}
