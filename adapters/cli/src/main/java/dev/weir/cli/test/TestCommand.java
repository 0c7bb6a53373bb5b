package dev.weir.cli.test;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.trace.RuleId;
import dev.weir.ids.rule.InputException;
import dev.weir.model.Rule;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs test cases for rules, all in this process. */
@CommandLine.Command(
        name = "test",
        description = "Runs the cases under some folders: each has rules, a capture and the alerts to expect.",
        sortOptions = false)
public final class TestCommand implements Command {
    private static final int UNCOVERED_NAMED = 10;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "A case, or a folder to search for cases.")
    private List<Path> roots = new ArrayList<>();

    @Option(names = "--update", description = "Record in each expect.yaml the alerts that its case raises now.")
    private boolean update;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    private @Nullable Path junit;

    @Option(names = "-S", paramLabel = "RULES", description = "Rules for the cases that have none.")
    private @Nullable String rules;

    @Option(names = "-c", paramLabel = "YAML", description = "A suricata.yaml for the cases that have none.")
    private @Nullable Path yaml;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A setting for every case; a case's own args win.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "How many cases run at once (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "-v", description = "Also list the cases that pass, and every rule that no case covers.")
    private boolean verbose;

    private final Coverage coverage = new Coverage();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (threads < 1 || threads > Pipeline.MOST_THREADS) {
            throw CommandFailure.usage("--threads takes a number from 1 to " + Pipeline.MOST_THREADS);
        }
        List<Path> folders = CaseFolders.find(roots, rules != null || yaml != null);
        if (folders.isEmpty()) {
            throw CommandFailure.failed(
                    "no case found: a case is a folder with a capture, rules and an " + CaseFolders.OWN_FILE);
        }
        List<CaseResult> results = runAll(folders, terminal);
        printUncovered(terminal.out());
        List<CheckResult> checks =
                results.stream().flatMap(result -> result.checks().stream()).toList();
        long passed = CheckResult.count(checks, CheckResult.Status.PASS);
        long failed = CheckResult.count(checks, CheckResult.Status.FAIL);
        terminal.out()
                .println(Words.count(results.size(), "case") + ": " + Words.count(passed, "check") + " passed, "
                        + failed + " failed, " + CheckResult.count(checks, CheckResult.Status.SKIP) + " skipped");
        if (junit != null) {
            JunitReport.write(results, junit);
        }
        return failed == 0 && passed > 0 ? SUCCESS : FAILURE;
    }

    private List<CaseResult> runAll(List<Path> folders, Terminal terminal) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<CaseResult>> running = folders.stream()
                    .map(folder -> CompletableFuture.supplyAsync(() -> runCase(folder), pool))
                    .toList();
            List<CaseResult> results = new ArrayList<>();
            for (CompletableFuture<CaseResult> next : running) {
                results.add(next.join());
                print(next.join(), terminal);
            }
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    private CaseResult runCase(Path folder) {
        long began = System.nanoTime();
        List<String> warnings = new ArrayList<>();
        List<CheckResult> checks;
        try {
            checks = check(folder, warnings);
        } catch (IOException e) {
            checks = List.of(CheckResult.failed("case", Texts.describe(e), List.of()));
        } catch (InputException | CommandFailure | SettingException | InvalidPathException e) {
            checks = List.of(CheckResult.failed("case", String.valueOf(e.getMessage()), List.of()));
        }
        return new CaseResult(folder, checks, warnings, System.nanoTime() - began);
    }

    private List<CheckResult> check(Path folder, List<String> warnings) throws IOException, InputException {
        boolean own = Files.exists(folder.resolve(CaseFolders.OWN_FILE))
                || !Files.exists(folder.resolve(CaseFolders.VERIFY_FILE));
        CaseFile file = CaseFile.read(folder.resolve(own ? CaseFolders.OWN_FILE : CaseFolders.VERIFY_FILE));
        CaseSetup setup = new CaseSetup(file, new CaseSetup.Defaults(rules, yaml, overrides));
        return own
                ? new OwnCase(file, setup, coverage).run(update, warnings)
                : new VerifyCase(file, setup, coverage).run(warnings);
    }

    private void print(CaseResult result, Terminal terminal) {
        result.warnings().forEach(warning -> terminal.say(Texts.printable(result.folder() + ": " + warning)));
        PrintStream out = terminal.out();
        if (verbose || result.status() != CheckResult.Status.PASS) {
            out.println(result.status() + " " + Texts.printable(result.folder().toString()));
        }
        for (CheckResult check : result.checks()) {
            if (check.status() != CheckResult.Status.PASS) {
                String skipped = check.status() == CheckResult.Status.SKIP ? " skipped: " : ": ";
                out.println("  " + Texts.printable(check.name() + skipped + check.message()));
                check.details().forEach(line -> out.println("    " + line));
            }
        }
    }

    private void printUncovered(PrintStream out) {
        List<Rule> uncovered = coverage.uncovered();
        if (uncovered.isEmpty()) {
            return;
        }
        out.println(
                "No passing check covers " + uncovered.size() + " of " + Words.count(coverage.size(), "rule") + ":");
        int shown = verbose ? uncovered.size() : Math.min(uncovered.size(), UNCOVERED_NAMED);
        for (Rule rule : uncovered.subList(0, shown)) {
            out.println(Texts.printable("  " + Words.place(rule) + ": sid " + RuleId.of(rule) + " "
                            + rule.info().message())
                    .stripTrailing());
        }
        if (shown < uncovered.size()) {
            out.println("  and " + (uncovered.size() - shown) + " more; -v names them all");
        }
    }
}
