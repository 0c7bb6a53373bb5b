package dev.weir.automata.dfa;

import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Small automata and inputs for tests. */
public final class TestDfas {
    public static final int ROOMY = 1_000_000;

    private static final List<String> PIECES = List.of("a", "b", "cd", "[ab]", ".*", "[^d]*", "(a|bc)+", ".?", "d{2}");

    private TestDfas() {}

    public static List<String> randomPatterns(Random random, int count) {
        List<String> patterns = new ArrayList<>();
        while (patterns.size() < count) {
            StringBuilder text = new StringBuilder(random.nextInt(5) == 0 ? "^" : "");
            random.ints(random.nextInt(4), 0, PIECES.size()).forEach(piece -> text.append(PIECES.get(piece)));
            patterns.add(text + PIECES.get(random.nextInt(4)) + (random.nextInt(8) == 0 ? "$" : ""));
        }
        return patterns;
    }

    public static byte[] randomInput(Random random) {
        byte[] data = new byte[random.nextInt(80)];
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) ('a' + random.nextInt(5));
        }
        return data;
    }

    public static Nfa nfa(String pattern) {
        try {
            return Nfa.of(PatternParser.parse(pattern, Set.of(PatternFlag.DOT_ALL)));
        } catch (PatternException e) {
            throw new IllegalArgumentException(pattern, e);
        }
    }

    /** Returns each pattern's minimal DFA, labelled with its index. */
    public static List<Dfa> own(List<String> patterns) {
        return IntStream.range(0, patterns.size())
                .mapToObj(i -> Objects.requireNonNull(DfaMinimiser.build(nfa(patterns.get(i)), i, ROOMY)))
                .toList();
    }

    /** Returns the plain subset construction of all the patterns. */
    public static Dfa reference(List<String> patterns) {
        return Objects.requireNonNull(
                DfaBuilder.build(patterns.stream().map(TestDfas::nfa).toList(), ROOMY));
    }

    /** Returns every "label@end" that the automata find, the end symbols included. */
    public static Set<String> matches(List<? extends Automaton> automata, byte[] data) {
        Set<String> found = new TreeSet<>();
        for (Automaton automaton : automata) {
            int state = automaton.start();
            for (int at = 0; at < data.length + Nfa.LATENESS; at++) {
                state = at < data.length ? automaton.step(state, data[at]) : automaton.stepEnd(state);
                for (int label : state >= automaton.firstAccepting() ? automaton.labels(state) : new int[0]) {
                    found.add(label + "@" + at);
                }
            }
        }
        return found;
    }
}
