package dev.weir.cli.compile;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.Statistics;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.ids.cache.CompiledRules;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** Prints the size of compiled sets, one figure a line. */
final class SizeReport {
    private SizeReport() {}

    static void print(CompiledRules rules, PrintStream out) {
        RuleIndex index = rules.ruleset().index();
        line(out, "rules", rules.ruleset().active(), rules.cached() ? "found in the cache" : "compiled now");
        line(out, "sets", index.patterns().size(), "of triggers, by protocol, direction and buffer");
        print(index.patterns().keySet().stream().map(index::compiled).toList(), out);
    }

    static void print(List<CompiledPatterns> sets, PrintStream out) {
        int d2fas = sets.stream().mapToInt(set -> set.d2fas().size()).sum();
        line(out, "patterns", sum(sets, Statistics::patterns), "");
        line(out, "segments", sum(sets, Statistics::segments), "distinct pieces that are searched for");
        line(out, "links", sum(sets, Statistics::links), "what must lie between them");
        line(out, "filters", sum(sets, Statistics::filters), "hash passes that find literal segments");
        line(out, "groups", sum(sets, Statistics::groups), "DFAs; stored as D2FAs: " + d2fas);
        line(out, "states", sum(sets, Statistics::states), "in all groups");
        line(out, "nfas", sum(sets, Statistics::nfas), "segments that explode even alone");
        line(out, "bytes", sum(sets, Statistics::bytes), "all tables");
    }

    private static long sum(List<CompiledPatterns> sets, ToLongFunction<Statistics> figure) {
        return sets.stream().map(CompiledPatterns::statistics).mapToLong(figure).sum();
    }

    private static void line(PrintStream out, String name, long value, String meaning) {
        out.println(
                String.format(Locale.ROOT, "%-9s%11d  %s", name, value, meaning).stripTrailing());
    }
}
