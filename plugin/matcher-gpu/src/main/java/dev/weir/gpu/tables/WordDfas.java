package dev.weir.gpu.tables;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.dfa.DfaBuilder;
import dev.weir.automata.syntax.ByteSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Packs literals into DFAs as the thesis does: a group that passes its budget of states is cut in two. */
final class WordDfas {
    /** A DFA, and the length of its longest literal. */
    record Group(Dfa dfa, int longest) {}

    private static final int MAX_STATES = 1 << 16;
    /** Plain words take one state a byte. Giving up at a few times that keeps a failed attempt cheap. */
    private static final int STATES_PER_BYTE = 4;

    /** Enough for any head of a tail NFA. */
    private static final int MIN_BUDGET = 2 << Layout.LONGEST_HEAD;

    final List<Group> groups = new ArrayList<>();
    /** The literals that pass the budget by themselves. */
    final List<LabelledWord> leftOver = new ArrayList<>();

    void add(List<LabelledWord> literals) {
        if (!literals.isEmpty()) {
            // Halving then parts words of plain bytes from the wider ones, which are what multiplies states.
            pack(literals.stream()
                    .sorted(Comparator.comparingInt(WordDfas::widest))
                    .toList());
        }
    }

    private void pack(List<LabelledWord> literals) {
        IntSummaryStatistics lengths =
                literals.stream().mapToInt(word -> word.sets().size()).summaryStatistics();
        int budget = (int) Math.min(MAX_STATES, MIN_BUDGET + STATES_PER_BYTE * lengths.getSum());
        Dfa dfa = lengths.getSum() > MAX_STATES
                ? null
                : DfaBuilder.build(literals.stream().map(LabelledWord::toNfa).toList(), budget);
        if (dfa != null) {
            groups.add(new Group(
                    dfa.relabel(literals.stream().mapToInt(LabelledWord::label).toArray()), lengths.getMax()));
        } else if (literals.size() == 1) {
            leftOver.addAll(literals);
        } else {
            pack(literals.subList(0, literals.size() / 2));
            pack(literals.subList(literals.size() / 2, literals.size()));
        }
    }

    private static int widest(LabelledWord literal) {
        return literal.sets().stream().mapToInt(ByteSet::size).max().orElse(0);
    }
}
