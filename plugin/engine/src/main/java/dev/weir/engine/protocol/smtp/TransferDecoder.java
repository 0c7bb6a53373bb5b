package dev.weir.engine.protocol.smtp;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import java.util.Arrays;
import java.util.HexFormat;

/** Undoes a content transfer encoding, a line at a time. */
final class TransferDecoder {
    private static final byte[] SEXTETS = sextets();
    private static final int SEXTET_BITS = 6;
    private static final int HEX = 16;

    private int bits;
    private int bitCount;

    enum Encoding {
        PLAIN,
        BASE64,
        QUOTED_PRINTABLE
    }

    private static byte[] sextets() {
        String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        byte[] table = new byte[1 << Byte.SIZE];
        Arrays.fill(table, (byte) -1);
        for (int i = 0; i < alphabet.length(); i++) {
            table[alphabet.charAt(i)] = (byte) i;
        }
        return table;
    }

    void reset() {
        bitCount = 0;
    }

    /** Characters outside the alphabet are passed over, as RFC 2045 asks. */
    void base64(byte[] data, int from, int to, ByteBuilder out) {
        out.reserve(to - from);
        byte[] target = out.data();
        int length = out.length();
        int held = bits;
        int count = bitCount;
        for (int at = from; at < to; at++) {
            int sextet = SEXTETS[data[at] & 0xFF];
            if (sextet >= 0) {
                held = held << SEXTET_BITS | sextet;
                count += SEXTET_BITS;
                if (count >= Byte.SIZE) {
                    count -= Byte.SIZE;
                    target[length++] = (byte) (held >> count);
                }
            } else if (data[at] == '=') {
                count = 0;
            }
        }
        bits = held;
        bitCount = count;
        out.setLength(length);
    }

    /** Decodes a line without its soft break. Returns false if it has a malformed escape, which is kept as it is. */
    static boolean quotedPrintable(byte[] data, int from, int to, ByteBuilder out) {
        boolean valid = true;
        int at = from;
        for (int sign = Bytes.indexOf(data, at, to, '='); sign >= 0; sign = Bytes.indexOf(data, at, to, '=')) {
            out.append(data, at, sign);
            boolean escape =
                    sign + 2 < to && HexFormat.isHexDigit(data[sign + 1]) && HexFormat.isHexDigit(data[sign + 2]);
            out.append(
                    escape
                            ? HexFormat.fromHexDigit(data[sign + 1]) * HEX + HexFormat.fromHexDigit(data[sign + 2])
                            : '=');
            at = sign + (escape ? "=00".length() : 1);
            valid &= escape;
        }
        out.append(data, at, to);
        return valid;
    }
}
