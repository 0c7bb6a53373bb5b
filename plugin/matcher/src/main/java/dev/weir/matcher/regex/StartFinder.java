package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Lengths;
import dev.weir.automata.syntax.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes over the places where a pattern cannot start, far more quickly than trying them would. */
final class StartFinder {
    /** Says that no place is left. */
    static final int NONE = -1;

    /** With at most this many first bytes, looking for them is as good a filter as looking for the literal. */
    private static final int FEW_FIRST_BYTES = 4;

    private static final int MAX_REQUIRED_LENGTH = 16;

    private final int minLength;
    private final boolean anchored;
    private final boolean atLineStart;
    private final boolean[] firstBytes;
    private final boolean @Nullable [] leadingRun;
    private final int[] required;
    private final boolean checksRequiredFirst;

    StartFinder(Node root) {
        ByteSet first = Guards.of(root, ByteSet.ALL);
        List<Node> items = root instanceof Node.Sequence ? root.children() : List.of(root);
        minLength = Lengths.min(root);
        anchored = startsWith(root, List.of(Node.Anchor.START, Node.Anchor.SEARCH_START));
        atLineStart = startsWith(root, List.of(Node.Anchor.LINE_START));
        firstBytes = Assembler.table(first);
        leadingRun = items.isEmpty() ? null : unboundedRun(items.get(0));
        required = longestLiteral(items);
        checksRequiredFirst = !anchored && first.size() > FEW_FIRST_BYTES;
    }

    /** Returns the first place worth trying, from {@code start} on. */
    int first(byte[] data, int to, int start) {
        if (to - start < minLength || (checksRequiredFirst && lacksRequired(data, start, to))) {
            return NONE;
        }
        if (start == to || firstBytes[data[start] & 0xFF]) {
            return start;
        }
        return anchored ? NONE : search(data, to, start + 1);
    }

    /** Returns the next place worth trying after one that failed. */
    int after(byte[] data, int to, int failed) {
        if (anchored) {
            return NONE;
        }
        int position = failed;
        boolean[] run = leadingRun;
        // A later start inside the leading run could only reach places that the failed one reached too.
        while (run != null && position < to && run[data[position] & 0xFF]) {
            position++;
        }
        return search(data, to, position + 1);
    }

    /** Tells whether text that every match holds is missing. */
    boolean lacksRequired(byte[] data, int start, int to) {
        for (int position = start; position <= to - required.length; position++) {
            if (FoldedBytes.matches(required, 0, required.length, data, position)) {
                return false;
            }
        }
        return true;
    }

    private int search(byte[] data, int to, int start) {
        int limit = to - Math.max(minLength - 1, 0);
        for (int position = start; position < limit; position++) {
            if (firstBytes[data[position] & 0xFF] && (!atLineStart || data[position - 1] == '\n')) {
                return position;
            }
        }
        return minLength == 0 && start <= to ? to : NONE;
    }

    private static boolean startsWith(Node node, List<Node> anchors) {
        if (node instanceof Node.Anchor) {
            return anchors.contains(node);
        } else if (node instanceof Node.Choice choice) {
            boolean all = true;
            for (Node option : choice.options()) {
                all = all && startsWith(option, anchors);
            }
            return all;
        }
        boolean enters = node instanceof Node.Sequence || node instanceof Node.Group || node instanceof Node.Atomic;
        return enters
                && !node.children().isEmpty()
                && startsWith(node.children().get(0), anchors);
    }

    private static boolean @Nullable [] unboundedRun(Node node) {
        boolean atomic = node instanceof Node.Atomic;
        if ((atomic ? node.children().get(0) : node) instanceof Node.Repeat repeat
                && repeat.max() == Node.UNBOUNDED
                && (repeat.greedy() || !atomic)
                && repeat.body() instanceof Node.OneByte one) {
            return Assembler.table(one.set());
        }
        return null;
    }

    private static int[] longestLiteral(List<Node> items) {
        int[] longest = {};
        for (int i = 0; i < items.size(); i++) {
            int[] literal = FoldedBytes.leading(items.subList(i, Math.min(items.size(), i + MAX_REQUIRED_LENGTH)), 0);
            longest = literal.length >= longest.length ? literal : longest;
            i += Math.max(literal.length - 1, 0);
        }
        return longest;
    }
}
