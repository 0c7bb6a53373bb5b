package dev.weir.ids.rule;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text file that a person wrote, with no byte-order mark and in an encoding that extends ASCII. UTF-16 and UTF-32
 * become UTF-8. All other bytes stay as they are, valid UTF-8 or not, since a content means those very bytes.
 */
public final class TextFile {
    /** Some twenty times the largest rule set in common use. */
    public static final int MAX_BYTES = 1 << 30;

    private static final char REPLACEMENT = (char) 0xFFFD;
    private static final char BYTE_ORDER_MARK = (char) 0xFEFF;
    private static final int SNIFFED_BYTES = 4;

    private final String name;
    private final byte[] bytes;

    private TextFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static TextFile read(Path path) throws InputException {
        try {
            return of(path.toString(), readBytes(path));
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    private static byte[] readBytes(Path path) throws IOException, InputException {
        if (!Files.isRegularFile(path)) {
            try (InputStream pipe = Files.newInputStream(path)) {
                byte[] bytes = pipe.readNBytes(MAX_BYTES / 8);
                if (pipe.read() >= 0) {
                    throw new InputException(path.toString(), "is over the limit of 128 MiB for a pipe or a device");
                }
                return bytes;
            }
        }
        if (Files.size(path) > MAX_BYTES) {
            throw new InputException(path.toString(), "is over the limit of 1 GiB for a text file");
        }
        return Files.readAllBytes(path);
    }

    /** Takes over the bytes of a file, copying them only if they must change. */
    public static TextFile of(String name, byte[] raw) throws InputException {
        String head = HexFormat.of().formatHex(raw, 0, Math.min(raw.length, SNIFFED_BYTES));
        if (head.startsWith("1f8b") || head.equals("504b0304")) {
            throw new InputException(name, "is compressed; unpack it first");
        }
        if (List.of("d4c3b2a1", "a1b2c3d4", "4d3cb2a1", "a1b23c4d", "0a0d0d0a").contains(head) && hasZero(raw)) {
            throw new InputException(name, "is a packet capture, not a text file");
        }
        if (head.startsWith("efbbbf")) {
            return new TextFile(name, Arrays.copyOfRange(raw, 3, raw.length));
        }
        Charset wide = wideEncoding(head);
        if (wide == null) {
            return new TextFile(name, raw);
        }
        String text = new String(raw, wide);
        int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        return new TextFile(name, text.substring(start).getBytes(StandardCharsets.UTF_8));
    }

    private static boolean hasZero(byte[] raw) {
        return new String(raw, 0, Math.min(raw.length, Long.SIZE), StandardCharsets.ISO_8859_1).indexOf(0) >= 0;
    }

    /** Tells by the mark or, failing that, by where the zero bytes of an ASCII first character lie. */
    private static @Nullable Charset wideEncoding(String head) {
        if (head.equals("fffe0000") || head.startsWith("000000", 2)) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.startsWith("fffe") || head.startsWith("00", 2)) {
            return StandardCharsets.UTF_16LE;
        }
        return head.startsWith("feff") || head.startsWith("00") ? StandardCharsets.UTF_16BE : null;
    }

    /** Decodes byte text for people to read: as UTF-8 if it is that, and otherwise as Windows-1252. */
    public static String readable(String byteText) {
        byte[] bytes = byteText.getBytes(StandardCharsets.ISO_8859_1);
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.equals(byteText)) {
            return byteText;
        }
        boolean valid = text.indexOf(REPLACEMENT) < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
        return valid ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    public String name() {
        return name;
    }

    /** The file's own array, which must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    /** A part of the file, with one char for each byte. */
    public String byteText(int offset, int length) {
        return new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
    }
}
