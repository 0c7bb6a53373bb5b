package dev.weir.cli.base;

import dev.weir.engine.base.Texts;
import java.io.PrintStream;

/** A command's streams. Messages are cleaned of control characters, since they may quote rules or packets. */
public final class Terminal {
    private final PrintStream out;
    private final PrintStream err;

    public Terminal(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** For results. */
    public PrintStream out() {
        return out;
    }

    /** For a progress bar; messages go through {@link #say}. */
    public PrintStream err() {
        return err;
    }

    /** Writes a message, which may have several lines, to standard error. */
    public void say(String message) {
        err.println(Texts.printableLines(message));
    }

    public void warning(String message) {
        say("weir: warning: " + Texts.printable(message));
    }

    public void error(String message) {
        say("weir: error: " + Texts.printable(message));
    }
}
