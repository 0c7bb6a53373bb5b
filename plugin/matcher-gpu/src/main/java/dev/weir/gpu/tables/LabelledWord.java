package dev.weir.gpu.tables;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.nfa.Nfa;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A fixed number of bytes, each out of a set, and the label to report where it ends. */
record LabelledWord(List<ByteSet> sets, int label) {
    /** Returns the words that the CPU finds by filters, which a device has to find by automata. */
    static List<LabelledWord> filteredWords(CompiledPatterns patterns) {
        BitSet inAutomata = new BitSet();
        for (Automaton dfa : patterns.automata()) {
            for (int state : dfa.allStates()) {
                Arrays.stream(dfa.labels(state)).forEach(inAutomata::set);
            }
        }
        patterns.nfas().forEach(nfa -> inAutomata.set(nfa.segment()));
        List<LabelledWord> words = new ArrayList<>();
        for (int segment = 0; segment < patterns.words().segments(); segment++) {
            if (!inAutomata.get(segment) && patterns.words().length(segment) > 0) {
                words.add(new LabelledWord(patterns.words().sets(segment), segment));
            }
        }
        return words;
    }

    Nfa toNfa() {
        return Nfa.of(Node.sequence(sets.stream().<Node>map(Node.OneByte::new).toList()));
    }
}
