package dev.weir.matcher.library;

import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;

/** One input, fed in pieces of any size by one thread at a time. A match may span any number of pieces. */
public final class MatchStream implements AutoCloseable {
    private final Scanner scanner;
    private final StateUnit unit;
    private final Matches matches;
    private boolean closed;

    MatchStream(Scanner scanner, StateUnit unit, MatchListener listener) {
        this.scanner = scanner;
        this.unit = unit;
        matches = new Matches(found -> {
            for (int i = 0; i < found.size(); i++) {
                listener.onMatch(found.pattern(i), found.end(i));
            }
        });
    }

    public void feed(byte[] data) {
        feed(data, 0, data.length);
    }

    /** Scans the bytes from {@code from} up to {@code to}. The array may be reused once this returns. */
    public void feed(byte[] data, int from, int to) {
        if (closed) {
            throw new IllegalStateException("the stream is closed");
        }
        scanner.scan(unit, data, from, to, matches);
        matches.flush();
    }

    /** Ends the stream, and reports the matches that depend on where it ends, such as those of {@code abc$}. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            scanner.finish(unit, matches);
            matches.flush();
        }
    }
}
