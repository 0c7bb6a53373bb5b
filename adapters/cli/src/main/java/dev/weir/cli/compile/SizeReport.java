package dev.weir.cli.compile;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.Statistics;
import java.io.PrintStream;
import java.util.Locale;

/** Prints the size of a compiled set, one figure a line. */
final class SizeReport {
    private SizeReport() {}

    static void print(CompiledPatterns compiled, PrintStream out) {
        Statistics size = compiled.statistics();
        line(out, "patterns", size.patterns(), "");
        line(out, "segments", size.segments(), "distinct pieces that are searched for");
        line(out, "links", size.links(), "what must lie between them");
        line(out, "filters", size.filters(), "hash passes that find literal segments");
        line(
                out,
                "groups",
                size.groups(),
                "DFAs; stored as D2FAs: " + compiled.d2fas().size());
        line(out, "states", size.states(), "in all groups");
        line(out, "nfas", size.nfas(), "segments that explode even alone");
        line(out, "bytes", size.bytes(), "all tables");
    }

    private static void line(PrintStream out, String name, long value, String meaning) {
        out.println(
                String.format(Locale.ROOT, "%-9s%11d  %s", name, value, meaning).stripTrailing());
    }
}
