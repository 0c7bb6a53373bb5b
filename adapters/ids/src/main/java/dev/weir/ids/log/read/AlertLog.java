package dev.weir.ids.log.read;

import dev.weir.ids.rule.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Reads a log of alerts, whose format it tells from its bytes. It may be gzipped. */
public final class AlertLog {
    /** The fields of alert_csv, unless its configuration names others. */
    public static final String CSV_FIELDS = "timestamp,pkt_num,proto,pkt_gen,pkt_len,dir,src_ap,dst_ap,rule,action";

    private static final int LONGEST_LINE = 16 << 20;
    private static final int BUFFER = 1 << 16;
    private static final int SNIFFED_BYTES = 8;
    private static final char BYTE_ORDER_MARK = (char) 0xFEFF;

    private final Path file;
    private final TextLines lines;
    private long number;
    private long understood;
    private long unread;
    private long firstUnread;

    private AlertLog(Path file, TextLines lines) {
        this.file = file;
        this.lines = lines;
    }

    /**
     * Hands on each alert in order.
     *
     * @return a warning if a part of the file could not be read
     * @throws InputException if none of it could
     */
    public static Optional<String> read(Path file, List<String> csvFields, Consumer<LoggedAlert> alerts)
            throws InputException {
        try (InputStream raw = new BufferedInputStream(open(file), BUFFER);
                InputStream in = startsWith(peek(raw), "1f8b")
                        ? new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER)
                        : raw) {
            byte[] head = peek(in);
            if (Unified2Reader.begins(head)) {
                long bad = Unified2Reader.read(in, alerts);
                return bad == 0
                        ? Optional.empty()
                        : Optional.of(file + ": record " + bad
                                + " is cut short or of an unknown kind; the rest was not read");
            }
            Charset charset = startsWith(head, "fffe") || startsWith(head, "feff")
                    ? StandardCharsets.UTF_16
                    : StandardCharsets.UTF_8;
            return new AlertLog(file, new TextLines(csvFields, alerts)).readText(new InputStreamReader(in, charset));
        } catch (EOFException e) {
            return Optional.of(file + ": the compressed data is cut short");
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }

    /** Java 17 cannot buffer a channel's stream from a pipe, but only a channel says plainly why it cannot be opened. */
    private static InputStream open(Path file) throws IOException {
        return Files.isReadable(file) ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        byte[] head = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, String hex) {
        return HexFormat.of().formatHex(head).startsWith(hex);
    }

    private Optional<String> readText(Reader text) throws IOException, InputException {
        char[] buffer = new char[BUFFER];
        StringBuilder line = new StringBuilder();
        boolean afterReturn = false;
        for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
            int start = 0;
            for (int i = 0; i < count; i++) {
                if (buffer[i] == '\r' || buffer[i] == '\n') {
                    if (buffer[i] == '\r' || !afterReturn) {
                        take(line.append(buffer, start, i - start));
                    }
                    start = i + 1;
                }
                afterReturn = buffer[i] == '\r';
            }
            if (line.append(buffer, start, count - start).length() > LONGEST_LINE) {
                throw new InputException(file + ":" + (number + 1), "this line is over the limit of 16 MiB");
            }
        }
        take(line);
        if (lines.isUnfinished()) {
            take(line);
        }
        if (unread > 0 && understood == 0) {
            throw new InputException(
                    file.toString(),
                    "is not an alert log with one record a line; alert_csv with its own fields needs --fields");
        }
        return unread == 0
                ? Optional.empty()
                : Optional.of(file + ":" + firstUnread + ": not an alert; lines that could not be read: " + unread);
    }

    private void take(StringBuilder line) {
        String text = line.substring(!line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? 1 : 0)
                .strip();
        line.setLength(0);
        number++;
        if (!lines.take(text)) {
            firstUnread = unread++ == 0 ? number : firstUnread;
        } else if (!text.isEmpty()) {
            understood++;
        }
    }
}
