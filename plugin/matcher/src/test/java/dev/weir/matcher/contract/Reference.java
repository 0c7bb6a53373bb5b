package dev.weir.matcher.contract;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import dev.weir.matcher.Matches;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The slow and obvious meaning of a pattern: the offsets at which it can end, given those at which it can start. */
public final class Reference {
    private final byte[] data;

    private Reference(byte[] data) {
        this.data = data;
    }

    /** Returns every match as "pattern@end", sorted as text. */
    public static List<String> matches(List<Node> patterns, byte[] data) {
        BitSet everywhere = new BitSet();
        everywhere.set(0, data.length + 1);
        List<String> found = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            for (int end : new Reference(data)
                    .ends(patterns.get(i), everywhere).stream().toArray()) {
                found.add(i + "@" + end);
            }
        }
        Collections.sort(found);
        return found;
    }

    /** Returns a range of a scanner's matches in the same form. */
    public static List<String> texts(Matches matches, int from, int to) {
        List<String> found = new ArrayList<>();
        for (int i = from; i < to; i++) {
            found.add(matches.pattern(i) + "@" + matches.end(i));
        }
        Collections.sort(found);
        return found;
    }

    public static List<String> texts(Matches matches) {
        return texts(matches, 0, matches.size());
    }

    private BitSet ends(Node node, BitSet starts) {
        BitSet ends = new BitSet();
        if (node instanceof Node.OneByte one) {
            starts.stream()
                    .filter(at -> at < data.length && one.set().contains(data[at]))
                    .forEach(at -> ends.set(at + 1));
        } else if (node instanceof Node.Anchor anchor) {
            starts.stream().filter(at -> holds(anchor, at)).forEach(ends::set);
        } else if (node instanceof Node.Choice choice) {
            choice.options().forEach(option -> ends.or(ends(option, starts)));
        } else if (node instanceof Node.Repeat repeat) {
            return repeatEnds(repeat, starts);
        } else {
            BitSet reached = starts;
            for (Node item : node.children()) {
                reached = ends(item, reached);
            }
            ends.or(reached);
        }
        return ends;
    }

    private BitSet repeatEnds(Node.Repeat repeat, BitSet starts) {
        BitSet fresh = starts;
        for (int count = 0; count < repeat.min(); count++) {
            fresh = ends(repeat.body(), fresh);
        }
        BitSet all = (BitSet) fresh.clone();
        for (int count = repeat.min(); count < repeat.max() && !fresh.isEmpty(); count++) {
            fresh = ends(repeat.body(), fresh);
            fresh.andNot(all);
            all.or(fresh);
        }
        return all;
    }

    private boolean holds(Node.Anchor anchor, int at) {
        boolean atEnd = at == data.length;
        return switch (anchor) {
            case START, SEARCH_START -> at == 0;
            case LINE_START -> at == 0 || (data[at - 1] == '\n' && !atEnd);
            case END -> atEnd;
            case END_OR_FINAL_NEWLINE -> atEnd || (at == data.length - 1 && data[at] == '\n');
            case LINE_END -> atEnd || data[at] == '\n';
            case WORD_BOUNDARY -> isWord(at - 1) != isWord(at);
            case NOT_WORD_BOUNDARY -> isWord(at - 1) == isWord(at);
        };
    }

    private boolean isWord(int at) {
        return at >= 0 && at < data.length && ByteSet.WORD.contains(data[at]);
    }
}
