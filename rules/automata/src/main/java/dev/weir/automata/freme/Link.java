package dev.weir.automata.freme;

import dev.weir.automata.nfa.Neighbour;
import dev.weir.automata.syntax.Node;

/** What must lie between two segments, before the first one, or after the last. */
sealed interface Link {
    Gap ADJACENT = new Gap(0, 0);
    Gap ANY_DISTANCE = new Gap(0, Node.UNBOUNDED);

    /** From {@code min} to {@code max} bytes of any value, which takes only offsets to follow. */
    record Gap(int min, int max) implements Link {}

    /** Anything else, such as {@code [^\n]*}: an automaton that runs from the end of the segment before it. */
    record Bridge(Node pattern, boolean late, Neighbour before) implements Link {}
}
