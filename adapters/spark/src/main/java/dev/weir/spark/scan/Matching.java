package dev.weir.spark.scan;

import com.google.common.collect.AbstractIterator;
import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.nfa.Nfa;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Scans one split from its true first states, a piece at a time. */
final class Matching extends AbstractIterator<Row> {
    private final List<Group> groups;
    private final Split split;
    private final FSDataInputStream in;
    private final int[] states;
    private final byte[] piece = new byte[Split.PIECE_BYTES];
    private final Queue<Row> found = new ArrayDeque<>();
    private long offset;
    private int length;
    private int nextGroup;

    Matching(List<Group> groups, Split split, FSDataInputStream in, int[] firstStates) {
        this.groups = groups;
        this.split = split;
        this.in = in;
        states = firstStates.clone();
        offset = split.from();
        nextGroup = groups.size();
    }

    @Override
    protected @Nullable Row computeNext() {
        while (found.isEmpty()) {
            if (nextGroup == groups.size() && !readPiece()) {
                return endOfData();
            }
            states[nextGroup] = scan(groups.get(nextGroup), states[nextGroup]);
            nextGroup++;
        }
        return found.remove();
    }

    private boolean readPiece() {
        offset += length;
        nextGroup = 0;
        try {
            length = offset < split.to() ? split.read(in, offset, piece) : 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return length > 0;
    }

    private int scan(Group group, int first) {
        Dfa automaton = group.automaton();
        int state = first;
        for (int at = 0; at < length; at++) {
            state = automaton.step(state, piece[at]);
            if (state >= automaton.firstAccepting()) {
                report(group, state, offset + at + 1);
            }
        }
        for (int past = 1; past <= Nfa.LATENESS && split.last() && offset + length == split.to(); past++) {
            state = automaton.stepEnd(state);
            if (state >= automaton.firstAccepting()) {
                report(group, state, split.to() + past);
            }
        }
        return state;
    }

    private void report(Group group, int state, long position) {
        for (int label : group.automaton().labels(state)) {
            Group.Member member = group.members().get(label);
            found.add(RowFactory.create(member.line(), position - member.lateness()));
        }
    }
}
