package dev.weir.cli.process;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs in the background. Java cannot fork, so the command is started again as a child, which shares the parent's
 * standard error until it is ready. A start that fails thus gives its message and its status to the caller.
 */
public final class Daemon {
    private static final String MARK = "WEIR_DETACHED";
    private static final Path OWN_COMMAND_LINE = Path.of("/proc/self/cmdline");
    /** No text has this byte, so nothing else that the child prints passes for it. */
    private static final int READY = 0;

    private static final int READ_WRITE = 2;
    private static final int STANDARD_STREAMS = 3;

    private static boolean released;

    private Daemon() {}

    /** Whether this process is the child. */
    public static boolean isDetached() {
        return System.getenv(MARK) != null;
    }

    /** Starts the child, waits until it is ready or has ended, and returns the status for this process to end with. */
    public static int detach() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(ownCommand()).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put(MARK, "1");
        Process child = builder.start();
        InputStream said = child.getInputStream();
        for (int next = said.read(); next >= 0; next = said.read()) {
            if (next == READY) {
                return Command.SUCCESS;
            }
            System.out.write(next);
        }
        return child.onExit().join().exitValue();
    }

    /** In the child, leaves the terminal and lets the parent end. Anywhere else, and after once, it does nothing. */
    public static synchronized void ready() {
        if (!isDetached() || released) {
            return;
        }
        released = true;
        Libc libc = Libc.load();
        libc.setsid();
        int nowhere = libc.open("/dev/null", READ_WRITE);
        System.out.write(READY);
        System.out.flush();
        for (int stream = 0; stream < STANDARD_STREAMS; stream++) {
            libc.dup2(nowhere, stream);
        }
        libc.close(nowhere);
    }

    private static List<String> ownCommand() throws IOException {
        ProcessHandle.Info self = ProcessHandle.current().info();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (Files.exists(OWN_COMMAND_LINE)) {
            // Unlike the JDK's account, this one is never cut short and keeps empty words.
            Charset charset = Charset.forName(System.getProperty("native.encoding"));
            String[] words = new String(Files.readAllBytes(OWN_COMMAND_LINE), charset).split("\0", -1);
            command.addAll(Arrays.asList(words).subList(1, words.length - 1));
        } else {
            command.addAll(List.of(
                    self.arguments().orElseThrow(() -> CommandFailure.failed("-D is not supported on this system"))));
        }
        return command;
    }
}
