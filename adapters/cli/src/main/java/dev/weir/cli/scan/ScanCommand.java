package dev.weir.cli.scan;

import dev.weir.cli.base.BackendFlags;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.Texts;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds the patterns of a file in other files. */
@CommandLine.Command(
        name = "scan",
        description = {
            "Finds patterns in files, and prints each match as FILE:PATTERN:END.",
            "PATTERN is the pattern's line number; END is the offset just after the match."
        })
public final class ScanCommand implements Command {
    private static final int MAX_THREADS = 64;

    @Option(
            names = {"-f", "--patterns"},
            required = true,
            paramLabel = "PATTERNS",
            description = "One regular pattern a line; '.' matches any byte.")
    private Path patternPath = Path.of("");

    @Option(names = "--count", description = "Print only the total number of matches.")
    private boolean count;

    @Option(names = "--json", description = "Print each match as a line of JSON.")
    private boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to scan with (default: one a processor).")
    private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    private BackendFlags backendFlags = new BackendFlags();

    @Mixin
    private CompileFlags flags = new CompileFlags();

    @Parameters(paramLabel = "FILE", description = "Files to scan; '-' or none for standard input.")
    private List<String> files = new ArrayList<>();

    @Override
    public int run(Terminal terminal) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw CommandFailure.usage("--threads must be from 1 to " + MAX_THREADS);
        }
        MatcherBackend backend = backendFlags.open(terminal::warning);
        PatternFile patterns = PatternFile.read(patternPath, terminal);
        Matcher matcher = backend.load(patterns.compile(backend.tune(flags.options())));
        MatchPrinter printer = new MatchPrinter(format(), patterns, terminal.out());
        InputScan scan = backend.wantsBatches()
                ? new BatchedScan(backend, matcher, printer)
                : new ParallelScan(backend, matcher, threads, printer);
        boolean complete = patterns.refused() == 0;
        for (String file : files.isEmpty() ? List.of("-") : files) {
            printer.startFile(file);
            try (Input input = Input.open(file)) {
                scan.scan(input);
            } catch (IOException e) {
                terminal.error(file + ": " + Texts.cause(e));
                complete = false;
            }
        }
        printer.finish();
        if (!backend.usage().isEmpty()) {
            terminal.say("weir: " + backend.usage());
        }
        if (patterns.refused() > 0) {
            terminal.error(patternPath + ": bad patterns left out of the scan: " + patterns.refused());
        }
        return complete ? SUCCESS : FAILURE;
    }

    private MatchPrinter.Format format() {
        if (count) {
            return MatchPrinter.Format.COUNT;
        }
        return json ? MatchPrinter.Format.JSON : MatchPrinter.Format.TEXT;
    }
}
