package dev.weir.cli.run;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.weir.engine.pipeline.PacketSource;
import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar that shows how much of a capture has been read. It appears only once a run has taken a moment. */
final class Progress implements AutoCloseable {
    private static final Duration FIRST_SHOWN_AFTER = Duration.ofMillis(500);
    private static final Duration STEP = Duration.ofMillis(200);
    private static final int COLUMNS = 78;
    private static final long MEGABYTE = 1_000_000;

    private final CountDownLatch over = new CountDownLatch(1);
    private final Thread thread;

    /** Shows nothing unless the source knows its size and {@code onTerminal} is set. */
    Progress(PacketSource source, PrintStream err, boolean onTerminal) {
        thread = new Thread(() -> follow(source, err), "weir-progress");
        thread.setDaemon(true);
        if (onTerminal && source.size() > 0) {
            thread.start();
        }
    }

    /** Java can only tell whether standard input and output are a terminal, so Linux is asked first. */
    static boolean isStandardErrorATerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    @Override
    public void close() {
        over.countDown();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    @SuppressWarnings("SystemConsoleNull") // where it is never null, the bar is merely drawn into a pipe
    private static boolean hasConsole() {
        Console console = System.console();
        return console != null;
    }

    private void follow(PacketSource source, PrintStream err) {
        if (Uninterruptibles.awaitUninterruptibly(over, FIRST_SHOWN_AFTER)) {
            return;
        }
        try (ProgressBar bar = new ProgressBarBuilder()
                .setInitialMax(source.size())
                .setUnit(" MB", MEGABYTE)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis((int) STEP.toMillis())
                .setConsumer(new DelegatingProgressBarConsumer(line -> err.print(line + "\r"), COLUMNS))
                .build()) {
            do {
                bar.stepTo(source.position());
            } while (!Uninterruptibles.awaitUninterruptibly(over, STEP));
        }
        err.print(" ".repeat(COLUMNS) + "\r");
    }
}
