package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The JA3 (or JA3S) and JA4 fingerprints of one sound hello, each made when it is first asked for. */
public final class Fingerprints {
    private static final int JA4_HASH_DIGITS = 12;
    private static final int JA4_MAX_COUNT = 99;
    private static final int USUAL_TEXT_LENGTH = 320;

    private final Hello hello;
    private final char transport;
    private byte @Nullable [] ja3Text;
    private byte @Nullable [] ja3Hash;
    private byte @Nullable [] ja4;

    /** The transport is JA4's first letter: {@code t} for TCP, {@code q} for QUIC. */
    public Fingerprints(Hello hello, char transport) {
        this.hello = hello;
        this.transport = transport;
    }

    public byte[] ja3Text() {
        if (ja3Text == null) {
            ByteBuilder text = new ByteBuilder();
            text.reserve(USUAL_TEXT_LENGTH);
            appendDecimal(text, hello.legacyVersion());
            appendField(text, hello.ciphers());
            appendField(text, hello.extensionTypes());
            if (hello.isFromClient()) {
                appendField(text, hello.numbers(Hello.SUPPORTED_GROUPS));
                appendField(text, hello.numbers(Hello.POINT_FORMATS));
            }
            ja3Text = text.copy();
        }
        return ja3Text;
    }

    public byte[] ja3Hash() {
        if (ja3Hash == null) {
            ja3Hash = Digest.MD5.hexOf(ja3Text());
        }
        return ja3Hash;
    }

    /** Writes the {@code ja3} object of a client's hello, or the {@code ja3s} object of a server's. */
    public void writeJa3(RecordWriter record) {
        record.beginObject(hello.isFromClient() ? "ja3" : "ja3s");
        record.text("hash", ja3Hash());
        record.text("string", ja3Text());
        record.endObject();
    }

    public byte[] ja4() {
        if (ja4 == null) {
            int[] ciphers = withoutGrease(hello.ciphers());
            int[] extensions = withoutGrease(hello.extensionTypes());
            int[] hashed = sortedWithoutNames(extensions);
            Arrays.sort(ciphers);
            String signatures = hexList(withoutGrease(hello.numbers(Hello.SIGNATURE_ALGORITHMS)));
            ja4 = Bytes.ascii(transport
                    + ja4Version()
                    + (hello.find(Hello.SERVER_NAME) == Hello.NONE ? 'i' : 'd')
                    + twoDigits(ciphers.length)
                    + twoDigits(extensions.length)
                    + ja4Protocol(hello.protocols())
                    + '_'
                    + shortHash(hexList(ciphers))
                    + '_'
                    + shortHash(hexList(hashed) + "_" + signatures));
        }
        return ja4;
    }

    private String ja4Version() {
        return switch (transport == 't' ? Math.max(hello.legacyVersion(), hello.version()) : highestVersion()) {
            case TlsVersions.TLS_1_3 -> "13";
            case TlsVersions.TLS_1_2 -> "12";
            case TlsVersions.TLS_1_1 -> "11";
            case TlsVersions.TLS_1_0 -> "10";
            case TlsVersions.SSL_3 -> "s3";
            default -> "00";
        };
    }

    private int highestVersion() {
        return Arrays.stream(withoutGrease(hello.numbers(Hello.SUPPORTED_VERSIONS)))
                .reduce(hello.legacyVersion(), Math::max);
    }

    /** The first and last characters of the first protocol offered, or of its hexadecimal form if it is not text. */
    private static String ja4Protocol(List<byte[]> protocols) {
        for (byte[] name : protocols) {
            if (name.length > 0 && !(name.length == 2 && isGrease(Bytes.u16(name, 0)))) {
                byte first = name[0];
                byte last = name[name.length - 1];
                return isAlphanumeric(first) && isAlphanumeric(last)
                        ? "" + (char) first + (char) last
                        : "" + HexFormat.of().toHighHexDigit(first)
                                + HexFormat.of().toLowHexDigit(last);
            }
        }
        return "00";
    }

    private static boolean isAlphanumeric(byte character) {
        return character > 0 && Character.isLetterOrDigit(character);
    }

    private static String twoDigits(int count) {
        return (count < 10 ? "0" : "") + Math.min(count, JA4_MAX_COUNT);
    }

    private static String shortHash(String text) {
        byte[] hash = Digest.SHA256.of(Bytes.ascii(text), 0, text.length());
        return HexFormat.of().formatHex(hash, 0, JA4_HASH_DIGITS / 2);
    }

    private static String hexList(int[] numbers) {
        StringBuilder text = new StringBuilder();
        for (int number : numbers) {
            text.append(text.isEmpty() ? "" : ",").append(HexFormat.of().toHexDigits((short) number));
        }
        return text.toString();
    }

    private static void appendField(ByteBuilder text, int[] numbers) {
        text.append(',');
        int start = text.length();
        for (int number : numbers) {
            if (!isGrease(number)) {
                if (text.length() > start) {
                    text.append('-');
                }
                appendDecimal(text, number);
            }
        }
    }

    private static void appendDecimal(ByteBuilder text, int number) {
        if (number >= 10) {
            appendDecimal(text, number / 10);
        }
        text.append('0' + number % 10);
    }

    static int[] withoutGrease(int[] numbers) {
        return keep(numbers, number -> !isGrease(number));
    }

    private static int[] sortedWithoutNames(int[] extensions) {
        int[] sorted = keep(extensions, type -> type != Hello.SERVER_NAME && type != Hello.ALPN);
        Arrays.sort(sorted);
        return sorted;
    }

    /** A stream would take several times as long. */
    private static int[] keep(int[] numbers, IntPredicate wanted) {
        int[] kept = new int[numbers.length];
        int count = 0;
        for (int number : numbers) {
            if (wanted.test(number)) {
                kept[count++] = number;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** Clients sprinkle their lists with the values 0x0A0A, 0x1A1A and so on, at random (RFC 8701). */
    private static boolean isGrease(int number) {
        return (number & 0x0F0F) == 0x0A0A && number >> Byte.SIZE == (number & 0xFF);
    }
}
