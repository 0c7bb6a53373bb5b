package dev.weir.ids.log.sink;

import dev.weir.engine.base.Counters;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;

/**
 * What every log of one run shares.
 *
 * @param folder where relative names point
 * @param live whether packets are lost while the engine waits
 * @param warnings takes one line for the user, from any thread
 * @param clock the wall clock, for file names, rotation and retries; its zone is that of every timestamp
 */
public record LogEnvironment(
        Path folder, boolean live, Counters counters, Consumer<String> warnings, Clock clock, PrintStream out) {
    /** With the process's own standard output. */
    public LogEnvironment(Path folder, boolean live, Counters counters, Consumer<String> warnings, Clock clock) {
        this(folder, live, counters, warnings, clock, System.out);
    }
}
