package dev.weir.cli.run;

import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.Settings;
import dev.weir.ids.rule.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** What a run has to say, on the terminal and in the file that {@code logging.outputs} names. Any thread may speak. */
public final class Messages implements AutoCloseable {
    /** The verbosity at which only warnings and errors are shown. */
    public static final int QUIET = -1;

    private final Terminal terminal;
    private final int verbosity;
    private @Nullable MessageFile file;
    private Runnable reopen = () -> {};

    /** With a {@code verbosity} above 0, details are shown too. */
    public Messages(Terminal terminal, int verbosity) {
        this.terminal = terminal;
        this.verbosity = verbosity;
    }

    /** Starts copying messages to a file, if the settings ask for one. */
    public synchronized void openFile(Settings settings, Path folder) {
        close();
        file = MessageFile.open(settings, folder, terminal);
        reopen = () -> openFile(settings, folder);
    }

    /** Opens the file again, as after logrotate moved it. */
    public synchronized void reopenFile() {
        reopen.run();
    }

    public Terminal terminal() {
        return terminal;
    }

    public boolean isVerbose() {
        return verbosity > 0;
    }

    /** For the file, and for the terminal with {@code -v}. */
    public void detail(String message) {
        if (isVerbose()) {
            terminal.say(message);
        }
        record(Level.INFO, message);
    }

    /** Says something that already has its own heading, such as a diagnostic or a summary. */
    public void say(Level level, String message) {
        if (verbosity != QUIET || level != Level.INFO) {
            terminal.say(message);
        }
        record(level, message);
    }

    public void warning(String message) {
        terminal.warning(message);
        record(Level.WARN, message);
    }

    /** For a failure that does not end the run. */
    public void error(String message) {
        terminal.error(message);
        record(Level.ERROR, message);
    }

    /** Shows every error and warning, then fails if there was an error and errors are fatal. */
    public void report(List<Diagnostic> diagnostics, boolean errorsAreFatal) {
        int errors = 0;
        for (Diagnostic diagnostic : diagnostics) {
            switch (diagnostic.severity()) {
                case ERROR -> {
                    say(Level.ERROR, diagnostic.render());
                    errors++;
                }
                case WARNING -> say(Level.WARN, diagnostic.render());
                case INACTIVE -> {
                    if (isVerbose()) {
                        detail(diagnostic.headline());
                    }
                }
            }
        }
        if (errors > 0 && errorsAreFatal) {
            throw CommandFailure.failed("the rules have " + errors + (errors == 1 ? " error" : " errors"));
        }
    }

    /** For the file alone. */
    public synchronized void record(Level level, String message) {
        if (file != null) {
            file.add(level, message);
        }
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            file.close();
        }
    }
}
