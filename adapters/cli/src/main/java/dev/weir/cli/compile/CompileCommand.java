package dev.weir.cli.compile;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.cli.run.RuleFlags;
import dev.weir.cli.scan.CompileFlags;
import dev.weir.cli.scan.PatternFile;
import dev.weir.engine.app.Catalog;
import dev.weir.ids.cache.CompiledRules;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compiles rules or a file of patterns, and reports on the tables. */
@CommandLine.Command(
        name = "compile",
        description = "Compiles rules into the cache, or patterns, and reports segments, groups, states and bytes.")
public final class CompileCommand implements Command {
    @Option(
            names = {"-f", "--patterns"},
            paramLabel = "PATTERNS",
            description = "One regular pattern a line; '.' matches any byte.")
    private @Nullable Path patternPath;

    @Option(names = "--top", paramLabel = "N", description = "Explosive patterns to list (default: ${DEFAULT-VALUE}).")
    private int top = 5;

    @Option(names = "--dot", description = "Print the DFAs for Graphviz instead of the report; implies --no-filters.")
    private boolean dot;

    @Mixin
    private CompileFlags flags = new CompileFlags();

    @Mixin
    private RuleFlags ruleFlags = new RuleFlags();

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    @Override
    public int run(Terminal terminal) {
        if ((patternPath != null) == (ruleFlags.namesRules() || configFlags.namesFile())) {
            throw CommandFailure.usage("give either patterns with -f, or rules with -S or -c");
        }
        return patternPath != null ? compilePatterns(patternPath, terminal) : compileRules(terminal);
    }

    private int compileRules(Terminal terminal) {
        ruleFlags.check();
        CompiledRules rules = ruleFlags.load(configFlags.load(List.of()), Catalog.standard(), terminal::warning);
        rules.diagnostics().forEach(diagnostic -> terminal.say(diagnostic.render()));
        SizeReport.print(rules, terminal.out());
        if (rules.failed() > 0) {
            throw CommandFailure.failed("bad rules left out: " + rules.failed());
        }
        return SUCCESS;
    }

    private int compilePatterns(Path file, Terminal terminal) {
        if (top < 0) {
            throw CommandFailure.usage("--top must not be negative");
        }
        CompileOptions options = dot ? flags.options().withFilters(false) : flags.options();
        PatternFile patterns = PatternFile.read(file, terminal);
        CompiledPatterns compiled = patterns.compile(options);
        if (dot) {
            terminal.out().print(Graphviz.of(compiled));
        } else {
            SizeReport.print(List.of(compiled), terminal.out());
            ExplosionReport.print(patterns.entries(), options.maxDfaStates(), top, terminal.out());
        }
        if (patterns.refused() > 0) {
            throw CommandFailure.failed(file + ": bad patterns left out: " + patterns.refused());
        }
        return SUCCESS;
    }
}
