package dev.weir.gpu.tables;

import dev.weir.automata.compile.SegmentNfa;
import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One NFA for many segments. A state of a segment's automaton is one of its positions, enabled, which is how the CPU
 * holds it too; words share a trie. Whatever may begin at any byte hangs from the root.
 */
final class NfaGraph {
    /** A move on any byte of a set. A negative target reports segment {@code ~target}. */
    record Edge(ByteSet set, int target) {}

    private record Branch(int state, ByteSet set) {}

    /** The edges that leave each state. */
    final List<List<Edge>> edges = new ArrayList<>();
    /** The state for each bit of the rows that a stream keeps; the root for a bit that is no position. */
    final IntList keptStates = new IntList();
    /** The states that a stream can hold without a byte having led to them. */
    final BitSet entries = new BitSet();

    private final Map<Branch, Integer> trie = new HashMap<>();

    NfaGraph() {
        newState();
    }

    int size() {
        return edges.size();
    }

    void addWord(LabelledWord word) {
        int state = Layout.ROOT;
        for (ByteSet set : word.sets().subList(0, word.sets().size() - 1)) {
            state = trie.computeIfAbsent(new Branch(state, set), this::grow);
        }
        edges.get(state).add(new Edge(word.sets().get(word.sets().size() - 1), ~word.label()));
    }

    void addSegment(SegmentNfa segment) {
        BitNfa nfa = segment.nfa();
        int base = size();
        for (int position = 0; position < nfa.positions(); position++) {
            List<Edge> own = edges.get(newState());
            ByteSet set = setOf(nfa, position);
            for (int target : follow(nfa, position)) {
                own.add(new Edge(set, base + target));
            }
            if (has(nfa, BitNfa.ACCEPTING, position)) {
                own.add(new Edge(set, ~segment.segment()));
            }
            if (has(nfa, BitNfa.FLOATING, position)) {
                edges.get(Layout.ROOT).addAll(own);
            }
            entries.set(base + position, has(nfa, BitNfa.FLOATING, position) || has(nfa, BitNfa.INITIAL, position));
        }
        for (int bit = 0; bit < nfa.words() * Long.SIZE; bit++) {
            keptStates.add(bit < nfa.positions() ? base + bit : Layout.ROOT);
        }
    }

    /**
     * Returns a Hybrid-FA's head: each way out of the root, up to where it forks or loops. A head's label is the
     * target that it leads to.
     */
    List<LabelledWord> heads() {
        List<LabelledWord> heads = new ArrayList<>();
        for (Edge first : edges.get(Layout.ROOT)) {
            List<ByteSet> sets = new ArrayList<>(List.of(first.set));
            int target = first.target;
            while (sets.size() < Layout.LONGEST_HEAD
                    && target >= 0
                    && edges.get(target).size() == 1) {
                Edge only = edges.get(target).get(0);
                sets.add(only.set);
                target = only.target;
            }
            if (sets.stream().noneMatch(ByteSet::isEmpty)) {
                heads.add(new LabelledWord(sets, target));
            }
        }
        return heads;
    }

    private int grow(Branch branch) {
        int state = newState();
        edges.get(branch.state).add(new Edge(branch.set, state));
        return state;
    }

    private int newState() {
        edges.add(new ArrayList<>());
        return edges.size() - 1;
    }

    private static boolean has(BitNfa nfa, int mask, int position) {
        return (nfa.masks()[mask * nfa.words() + position / Long.SIZE] >>> position & 1) != 0;
    }

    private static ByteSet setOf(BitNfa nfa, int position) {
        return ByteSet.where(value ->
                (nfa.takes()[(nfa.classOf()[value] & 0xFF) * nfa.words() + position / Long.SIZE] >>> position & 1)
                        != 0);
    }

    private static int[] follow(BitNfa nfa, int position) {
        IntList targets = new IntList();
        if (has(nfa, BitNfa.LOOPING, position)) {
            targets.add(position);
        }
        if (has(nfa, BitNfa.STEPPING, position)) {
            targets.add(position + 1);
        }
        for (int jump = nfa.jumpStart()[position]; jump < nfa.jumpStart()[position + 1]; jump += 2) {
            for (long bits = nfa.jumps()[jump + 1]; bits != 0; bits &= bits - 1) {
                targets.add((int) nfa.jumps()[jump] * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
        return targets.toArray();
    }
}
