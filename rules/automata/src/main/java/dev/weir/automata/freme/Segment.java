package dev.weir.automata.freme;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.List;

/**
 * A piece of a pattern that is searched for everywhere, without regard to what came before it. Only the first segment
 * of a chain may vary in length, so the relation table can always tell where a later one began.
 */
public sealed interface Segment {
    /** A fixed number of bytes, each out of a set. */
    record Fixed(List<ByteSet> sets) implements Segment {}

    /** Any regular pattern; see {@link dev.weir.automata.nfa.Nfa} for {@code late}. */
    record Head(Node pattern, boolean late) implements Segment {}
}
