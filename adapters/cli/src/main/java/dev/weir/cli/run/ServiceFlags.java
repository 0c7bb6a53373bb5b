package dev.weir.cli.run;

import dev.weir.cli.process.Account;
import dev.weir.engine.base.Settings;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a run that lasts, with the settings that stand in for them. */
final class ServiceFlags {
    private static final Path SOCKET_FOLDER = Path.of("/var/run/suricata");

    @Option(names = "-D", description = "Go into the background, once the engine has started.")
    private boolean daemon;

    @Option(names = "--pidfile", paramLabel = "FILE", description = "Keep the process id in this file.")
    private @Nullable String pidFile;

    @Option(names = "--user", paramLabel = "USER", description = "Give up root for this user, by name or number.")
    private @Nullable String user;

    @Option(names = "--group", paramLabel = "GROUP", description = "And for this group (default: the user's).")
    private @Nullable String group;

    @Option(
            names = "--unix-socket",
            paramLabel = "FILE",
            arity = "0..1",
            preprocessor = LinkFlags.AttachedOnly.class,
            description = "Open the control socket. With no interface, take capture files through it.")
    private @Nullable String socket;

    /** Whether any of these flags was given. */
    boolean areGiven() {
        return daemon || pidFile != null || user != null || group != null || socket != null;
    }

    boolean isDaemon() {
        return daemon;
    }

    boolean asksForSocket() {
        return socket != null;
    }

    Optional<Path> pidFile(Settings settings) {
        if (pidFile != null) {
            return Optional.of(Path.of(pidFile));
        } else if (!daemon) {
            return Optional.empty();
        }
        return Optional.of(Path.of(settings.fileName("pid-file", "/var/run/suricata.pid")));
    }

    Optional<Account> account(Settings settings) {
        if (user != null || group != null) {
            return Optional.of(Account.find(user, group));
        }
        String configuredUser = settings.text("run-as.user").orElse(null);
        String configuredGroup = settings.text("run-as.group").orElse(null);
        return configuredUser == null && configuredGroup == null
                ? Optional.empty()
                : Optional.of(Account.find(configuredUser, configuredGroup));
    }

    /** Where the control socket goes, if there is to be one. */
    Optional<Path> socket(Settings settings, boolean live) {
        String key = "unix-command.enabled";
        boolean enabled = settings.text(key).orElse("").equals("auto") ? live : settings.flag(key, false);
        if (socket == null && !enabled) {
            return Optional.empty();
        }
        String name = socket == null || socket.isEmpty()
                ? settings.text("unix-command.filename").orElse("suricata-command.socket")
                : socket;
        return Optional.of(SOCKET_FOLDER.resolve(name));
    }
}
