package dev.weir.engine.detect.intel;

import java.io.BufferedInputStream;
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

/** Reads a data file a line at a time. A bad line is reported with its number, and the others are kept. */
final class DataLines {
    static final int LONGEST_LINE = 1 << 20;

    private static final long LARGEST_FILE = 1L << 30;
    private static final int MOST_PROBLEMS_SHOWN = 10;
    private static final int BLOCK = 8192;

    private final Path file;
    private final List<Problem> problems;
    private int faults;

    /** Takes one line, with no space around it. */
    @FunctionalInterface
    interface LineReader {
        /** Returns false if no more lines are wanted. */
        boolean read(String line) throws DataException;
    }

    DataLines(Path file, List<Problem> problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Opens a file as UTF-8, unless a byte-order mark says otherwise. */
    static Reader open(Path file) throws IOException {
        checkOrdinary(file);
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(Integer.BYTES);
        String start = HexFormat.of().formatHex(in.readNBytes(Integer.BYTES));
        in.reset();
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new InputStreamReader(in, Charset.forName("UTF-32"));
        } else if (start.startsWith("fffe") || start.startsWith("feff")) {
            return new InputStreamReader(in, StandardCharsets.UTF_16);
        }
        in.skipNBytes(start.startsWith("efbbbf") ? 3 : 0);
        return new InputStreamReader(in, StandardCharsets.UTF_8);
    }

    /** Refuses what could hold a start up for ever, such as a pipe or a device. */
    static void checkOrdinary(Path file) throws IOException {
        if (Files.size(file) > LARGEST_FILE) {
            throw new IOException("the file is over the limit of 1 GiB");
        } else if (!Files.isRegularFile(file)) {
            throw new IOException("not an ordinary file");
        }
    }

    /** Passes over blank lines and those that start with {@code #}. */
    void forEach(LineReader reader) throws DataException {
        try (Reader in = open(file)) {
            split(in, reader);
        } catch (IOException e) {
            throw new DataException(file, e);
        }
    }

    void report(int line, DataException fault) {
        if (++faults <= MOST_PROBLEMS_SHOWN) {
            problems.add(new Problem(file + ":" + line, String.valueOf(fault.getMessage())));
        } else if (faults == MOST_PROBLEMS_SHOWN + 1) {
            problems.add(new Problem(file.toString(), "more entries are wrong, and are left out"));
        }
    }

    private void split(Reader in, LineReader reader) throws IOException {
        StringBuilder line = new StringBuilder();
        char[] block = new char[BLOCK];
        char previous = 0;
        int number = 1;
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
            for (int i = 0; i < count; previous = block[i++]) {
                if (block[i] != '\n' && block[i] != '\r') {
                    line.append(block[i]);
                } else if ((block[i] == '\r' || previous != '\r') && !deliver(line, number++, reader)) {
                    return;
                }
            }
            if (line.length() > LONGEST_LINE) {
                throw new IOException("line " + number + " is over the limit of 1 MiB");
            }
        }
        deliver(line, number, reader);
    }

    private boolean deliver(StringBuilder line, int number, LineReader reader) {
        String text = line.toString().strip();
        line.setLength(0);
        try {
            return text.isEmpty() || text.startsWith("#") || reader.read(text);
        } catch (DataException fault) {
            report(number, fault);
            return true;
        }
    }
}
