package dev.weir.automata.compile;

import dev.weir.automata.nfa.BitNfa;
import dev.weir.automata.table.Table;
import dev.weir.automata.table.TableReader;
import dev.weir.automata.table.TableWriter;
import java.io.IOException;

/** A segment that would explode as a DFA, with the automaton that finds it instead. */
public record SegmentNfa(int segment, BitNfa nfa) implements Table {
    static SegmentNfa readFrom(TableReader in) {
        return new SegmentNfa(in.number(), BitNfa.readFrom(in));
    }

    @Override
    public void writeTo(TableWriter out) throws IOException {
        out.number(segment);
        nfa.writeTo(out);
    }

    @Override
    public long bytes() {
        return nfa.bytes();
    }
}
