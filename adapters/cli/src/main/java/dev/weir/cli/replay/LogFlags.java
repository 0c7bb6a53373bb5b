package dev.weir.cli.replay;

import dev.weir.cli.base.Terminal;
import dev.weir.ids.log.read.AlertLog;
import dev.weir.ids.log.read.LoggedAlert;
import dev.weir.ids.rule.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The flags of the commands that read alert logs. */
public final class LogFlags {
    @Option(
            names = "--fields",
            paramLabel = "NAMES",
            description = "The fields of an alert_csv log, if they are not Snort's default ones.")
    private String fields = AlertLog.CSV_FIELDS;

    /** Reads a log, and returns false, with a warning, if a part of it could not be read. */
    public boolean read(Path log, Terminal terminal, Consumer<LoggedAlert> alerts) throws InputException {
        Optional<String> warning = AlertLog.read(log, List.of(fields.strip().split("[,\\s]+")), alerts);
        warning.ifPresent(terminal::warning);
        return warning.isEmpty();
    }
}
