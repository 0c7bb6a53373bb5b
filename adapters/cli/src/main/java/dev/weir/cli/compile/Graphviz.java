package dev.weir.cli.compile;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.dfa.Automaton;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.cli.base.CommandFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws a small set's DFAs. As in the papers' figures, an edge is left out if the idle state has the same one, or if it
 * leads back to the idle state.
 */
final class Graphviz {
    private static final int MAX_STATES = 200;

    private final StringBuilder text;
    private final Automaton automaton;
    private final int[] states;
    private final int group;

    private Graphviz(StringBuilder text, Automaton automaton, int group) {
        this.text = text;
        this.automaton = automaton;
        this.group = group;
        states = automaton.allStates();
    }

    static String of(CompiledPatterns compiled) {
        int total = compiled.statistics().states();
        if (total > MAX_STATES) {
            throw CommandFailure.failed(
                    "--dot draws at most " + MAX_STATES + " states, and these patterns have " + total);
        }
        StringBuilder text = new StringBuilder("digraph weir {\n  rankdir=LR;\n  node [shape=circle];\n");
        List<Automaton> automata = compiled.automata();
        for (int group = 0; group < automata.size(); group++) {
            new Graphviz(text, automata.get(group), group).draw();
        }
        return text.append("}\n").toString();
    }

    private void draw() {
        text.append("  subgraph cluster_" + group + " {\n    label=\"group " + group + "\";\n");
        for (int number = 0; number < states.length; number++) {
            int state = states[number];
            boolean accepts = state >= automaton.firstAccepting();
            text.append("    " + name(state) + " [label=\"" + number)
                    .append(accepts ? "\\n" + Arrays.toString(automaton.labels(state)) + "\" shape=doublecircle" : "\"")
                    .append(state == automaton.start() ? " style=bold];\n" : "];\n");
            drawEdges(state);
        }
        text.append("  }\n");
    }

    private void drawEdges(int state) {
        Map<Integer, ByteSet> edges = new TreeMap<>();
        for (int value = 0; value < ByteSet.ALPHABET; value++) {
            int target = automaton.step(state, (byte) value);
            if (target != Dfa.IDLE && (state == Dfa.IDLE || target != automaton.step(Dfa.IDLE, (byte) value))) {
                edges.merge(target, ByteSet.of(value), ByteSet::union);
            }
        }
        edges.forEach(
                (target, bytes) -> drawEdge(state, target, bytes.toString().replace("\\", "\\\\")));
        if (automaton.stepEnd(state) != Dfa.IDLE) {
            drawEdge(state, automaton.stepEnd(state), "(end)");
        }
    }

    private void drawEdge(int from, int to, String label) {
        text.append("    " + name(from) + " -> " + name(to) + " [label=\"" + label + "\"];\n");
    }

    private String name(int state) {
        return "g" + group + "s" + Arrays.binarySearch(states, state);
    }
}
