package dev.weir.cli.compile;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.scan.CompileFlags;
import dev.weir.cli.scan.PatternFile;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compiles a file of patterns and reports on the tables. */
@CommandLine.Command(
        name = "compile",
        description = "Compiles patterns, and reports segments, groups, states, bytes and the most explosive patterns.")
public final class CompileCommand implements Command {
    @Option(
            names = {"-f", "--patterns"},
            required = true,
            paramLabel = "PATTERNS",
            description = "One regular pattern a line; '.' matches any byte.")
    private Path patternPath = Path.of("");

    @Option(names = "--top", paramLabel = "N", description = "Explosive patterns to list (default: ${DEFAULT-VALUE}).")
    private int top = 5;

    @Option(names = "--dot", description = "Print the DFAs for Graphviz instead of the report; implies --no-filters.")
    private boolean dot;

    @Mixin
    private CompileFlags flags = new CompileFlags();

    @Override
    public int run(Terminal terminal) {
        if (top < 0) {
            throw CommandFailure.usage("--top must not be negative");
        }
        CompileOptions options = dot ? flags.options().withFilters(false) : flags.options();
        PatternFile patterns = PatternFile.read(patternPath, terminal);
        CompiledPatterns compiled = patterns.compile(options);
        if (dot) {
            terminal.out().print(Graphviz.of(compiled));
        } else {
            SizeReport.print(compiled, terminal.out());
            ExplosionReport.print(patterns.entries(), options.maxDfaStates(), top, terminal.out());
        }
        if (patterns.refused() > 0) {
            throw CommandFailure.failed(patternPath + ": bad patterns left out: " + patterns.refused());
        }
        return SUCCESS;
    }
}
