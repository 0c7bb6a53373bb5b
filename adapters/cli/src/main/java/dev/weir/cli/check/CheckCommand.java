package dev.weir.cli.check;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.Words;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.cli.run.RuleFlags;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lints rule files. */
@CommandLine.Command(
        name = "check",
        description =
                "Finds errors, repeated sids, bits that are never set, and rules that cannot match or are costly.",
        sortOptions = false)
public final class CheckCommand implements Command {
    @Parameters(
            paramLabel = "RULES",
            arity = "0..*",
            description = "Rule files, folders or globs (default: those of -c).")
    private List<String> names = new ArrayList<>();

    @Option(names = "--sarif", description = "Write SARIF 2.1.0 instead of text.")
    private boolean sarif;

    @Option(names = "--strict", description = "Fail on warnings too.")
    private boolean strict;

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (names.isEmpty() && !configFlags.namesFile()) {
            throw CommandFailure.usage("name the rules to check; see 'weir check --help'");
        }
        RuleBook book = new RuleBook(RuleFlags.only(names), configFlags.load(List.of()));
        List<Finding> findings = Linter.lint(book);
        if (sarif) {
            terminal.out().println(Words.json(Sarif.of(findings)));
        } else {
            findings.forEach(finding -> terminal.out().println(finding.render()));
        }
        long errors = count(findings, Finding.Level.ERROR);
        long warnings = count(findings, Finding.Level.WARNING);
        terminal.say(Words.count(book.active().size(), "active rule") + ": " + Words.count(errors, "error") + ", "
                + Words.count(warnings, "warning") + ", " + Words.count(count(findings, Finding.Level.NOTE), "note"));
        return errors > 0 || (strict && warnings > 0) ? FAILURE : SUCCESS;
    }

    private static long count(List<Finding> findings, Finding.Level level) {
        return findings.stream()
                .filter(finding -> finding.kind().level == level)
                .count();
    }
}
