package dev.weir.cli.report;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.replay.LogFlags;
import dev.weir.cli.replay.Words;
import dev.weir.ids.rule.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a page of alerts. */
@CommandLine.Command(
        name = "report",
        description = "Writes one HTML page of alerts, which needs no other file and no network.",
        sortOptions = false)
public final class ReportCommand implements Command {
    @Parameters(paramLabel = "LOG", arity = "1..*", description = "eve.json, or any log that weir diff reads.")
    private List<Path> logs = new ArrayList<>();

    @Option(names = "-o", paramLabel = "FILE", description = "The page to write (default: ${DEFAULT-VALUE}).")
    private Path page = Path.of("report.html");

    @Mixin
    private LogFlags logFlags = new LogFlags();

    @Override
    public int run(Terminal terminal) throws IOException {
        AlertTable table = new AlertTable();
        List<String> notes = new ArrayList<>();
        for (Path log : logs) {
            if (Files.exists(page) && Files.exists(log) && Files.isSameFile(log, page)) {
                throw CommandFailure.usage("-o names the log " + log + ", which would be overwritten");
            }
            try {
                if (!logFlags.read(log, terminal, table::add)) {
                    notes.add("a part of " + log.getFileName() + " could not be read");
                }
            } catch (InputException e) {
                throw CommandFailure.failed(String.valueOf(e.getMessage()));
            }
        }
        table.omissions().forEach(terminal::warning);
        notes.addAll(table.omissions());
        String title =
                logs.stream().map(log -> String.valueOf(log.getFileName())).collect(Collectors.joining(", "));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(page))) {
            Page.write(table.finish(title, notes), out);
        }
        terminal.say("Wrote " + Words.count(table.size(), "alert") + " to " + page);
        return SUCCESS;
    }
}
