package dev.weir.cli.compile;

import com.google.common.base.Ascii;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaMinimiser;
import dev.weir.automata.group.Interactions;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.nfa.UnfitPatternException;
import dev.weir.cli.scan.PatternFile;
import dev.weir.engine.base.Texts;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists the patterns that would, uncut, do most to blow a DFA up: first those that do so alone, then by power. */
final class ExplosionReport {
    /** Each pattern is measured against this many others, spread evenly over the file. */
    private static final int SAMPLE = 16;

    private static final int TEXT_WIDTH = 80;

    private record Finding(
            PatternFile.Entry entry, @Nullable Dfa dfa, double power) {}

    private ExplosionReport() {}

    static void print(List<PatternFile.Entry> entries, int maxStates, int top, PrintStream out) {
        List<Finding> worst = top == 0
                ? List.of()
                : measure(entries, maxStates).stream()
                        .filter(finding -> finding.power() > 0)
                        .sorted(Comparator.comparingDouble(Finding::power).reversed())
                        .limit(top)
                        .toList();
        if (worst.isEmpty()) {
            return;
        }
        out.println("\nMost explosive patterns, uncut (power: states added for each state of another pattern)");
        out.println("  line  own states    power  pattern");
        for (Finding finding : worst) {
            Dfa dfa = finding.dfa();
            String states = dfa == null ? ">" + maxStates : String.valueOf(dfa.states());
            String power = dfa == null ? "-" : String.format(Locale.ROOT, "%.2f", finding.power());
            byte[] text = finding.entry().text().getBytes(StandardCharsets.ISO_8859_1);
            String shown = Ascii.truncate(Texts.printable(new String(text, StandardCharsets.UTF_8)), TEXT_WIDTH, "...");
            out.printf(Locale.ROOT, "%6d %11s %8s  %s%n", finding.entry().line(), states, power, shown);
        }
    }

    private static List<Finding> measure(List<PatternFile.Entry> entries, int maxStates) {
        List<@Nullable Dfa> dfas = new ArrayList<>();
        entries.forEach(entry -> dfas.add(ownDfa(entry, maxStates)));
        List<Finding> findings = new ArrayList<>();
        int stride = Math.max(1, dfas.size() / SAMPLE);
        for (int i = 0; i < dfas.size(); i++) {
            List<Dfa> sample = new ArrayList<>();
            for (int other = 0; other < dfas.size(); other += stride) {
                if (other != i && dfas.get(other) != null) {
                    sample.add(Objects.requireNonNull(dfas.get(other)));
                }
            }
            Dfa dfa = dfas.get(i);
            double power = dfa == null ? Double.POSITIVE_INFINITY : Interactions.expansionPower(dfa, sample, maxStates);
            findings.add(new Finding(entries.get(i), dfa, power));
        }
        return findings;
    }

    private static @Nullable Dfa ownDfa(PatternFile.Entry entry, int maxStates) {
        try {
            return DfaMinimiser.build(Nfa.of(entry.pattern()), 0, maxStates);
        } catch (UnfitPatternException e) {
            // Uncut, it is too large even for an NFA.
            return null;
        }
    }
}
