package dev.weir.matcher.regex;

import dev.weir.automata.compile.CompileException;
import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.PatternCompiler;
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

    Outline(Node pattern) {
        matcher = compile(Widening.of(pattern));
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
        scratch.clear();
        scanner.scanWhole(matcher, data, from, to, scratch);
        return scratch.size() == 0;
    }
}
