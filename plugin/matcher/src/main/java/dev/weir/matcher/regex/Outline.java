package dev.weir.matcher.regex;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.compile.PatternCompiler;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.Node;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.cpu.CpuBackend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An automaton for a pattern's {@link Widening}. In one pass it rules out most subjects that would be costly to try. */
final class Outline {
    static final CpuBackend BACKEND = new CpuBackend();

    /** Thousands of patterns may each have one, so a large DFA is traded for a slower NFA. */
    private static final CompileOptions SMALL =
            CompileOptions.DEFAULT.withCut(false).withFilters(false).withMaxDfaStates(512);

    /** Null if the pattern, once widened, is too large or matches the empty string. */
    private final @Nullable Matcher matcher;

    /** The matcher's DFA, if it has nothing else, as is usual. */
    private final @Nullable Dfa sole;

    /** Whether a whole subject that it does not rule out is sure to match. */
    final boolean exact;

    Outline(Node pattern) {
        matcher = compile(Widening.of(pattern));
        sole = matcher == null ? null : soleDfa(matcher.patterns());
        exact = matcher != null && Widening.changesNothing(pattern);
    }

    private static @Nullable Dfa soleDfa(CompiledPatterns patterns) {
        boolean alone = patterns.automata().size() == 1
                && patterns.nfas().isEmpty()
                && patterns.relations().bridges().isEmpty();
        return alone && patterns.automata().get(0) instanceof Dfa dfa ? dfa : null;
    }

    private static @Nullable Matcher compile(Node widened) {
        try {
            return BACKEND.load(PatternCompiler.compile(List.of(widened), SMALL));
        } catch (CompileException unfit) {
            return null;
        }
    }

    boolean rulesOut(Scanner scanner, byte[] data, int from, int to, Matches scratch) {
        if (matcher == null) {
            return false;
        }
        if (sole != null) {
            return !accepts(sole, data, from, to);
        }
        scratch.clear();
        scanner.scanWhole(matcher, data, from, to, scratch);
        return scratch.size() == 0;
    }

    /** Stops at the first match. Costly subjects are mostly long runs in one state, whose loads need not wait. */
    private static boolean accepts(Dfa dfa, byte[] data, int from, int to) {
        int[] next = dfa.next();
        byte[] classOf = dfa.classOf();
        int accepting = dfa.firstAccepting();
        int state = dfa.start();
        for (int at = from; at < to && state < accepting; at++) {
            int following = next[state + (classOf[data[at] & 0xFF] & 0xFF)];
            while (following == state && at + 1 < to) {
                following = next[state + (classOf[data[++at] & 0xFF] & 0xFF)];
            }
            state = following;
        }
        for (int count = 0; count < Nfa.LATENESS && state < accepting; count++) {
            state = dfa.stepEnd(state);
        }
        return state >= accepting;
    }
}
