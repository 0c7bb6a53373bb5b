package dev.weir.capture.live;

import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that holds one BPF expression, on any number of lines, with comments after {@code #}. */
public final class BpfFile {
    private static final int MAX_BYTES = 1 << 20;

    private BpfFile() {}

    public static String read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException(file + ": " + Texts.cause(e), e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException(file + ": a BPF filter can have 1 MiB at most");
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\0') >= 0) {
            // libpcap would stop reading there, and so apply another filter.
            throw new IOException(file + ": not a BPF filter in UTF-8 text");
        }
        return text.replace("\uFEFF", "")
                .replaceAll("#[^\r\n]*", "")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
