package dev.weir.matcher.regex;

import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.Trees;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** PCRE2's semantics written the obvious way: walk the tree, and pass each node what is to happen after it. */
final class SlowMatcher {
    /** The rest of a match: takes a position and the captures, and gives the final captures or null. */
    private interface Rest extends BiFunction<Integer, int[], int @Nullable []> {}

    private final Node root;
    private final byte[] data;
    private final int searchStart;

    SlowMatcher(Node root, byte[] data, int searchStart) {
        this.root = root;
        this.data = data;
        this.searchStart = searchStart;
    }

    /** Returns the start and end of each group of the leftmost match. */
    int @Nullable [] find(int groupCount) {
        for (int start = searchStart; start <= data.length; start++) {
            int[] none = new int[2 * groupCount + 2];
            Arrays.fill(none, -1);
            int[] found = match(root, start, with(none, 0, start), (end, spans) -> with(spans, 1, end));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private int @Nullable [] match(Node node, int at, int[] spans, Rest rest) {
        if (node instanceof Node.OneByte one) {
            return at < data.length && one.set().contains(data[at]) ? rest.apply(at + 1, spans) : null;
        } else if (node instanceof Node.Sequence sequence) {
            return sequence(sequence.items(), at, spans, rest);
        } else if (node instanceof Node.Choice choice) {
            int[] found = null;
            for (Node option : choice.options()) {
                found = found != null ? found : match(option, at, spans, rest);
            }
            return found;
        } else if (node instanceof Node.Repeat repeat) {
            return repeat(repeat, 0, at, spans, rest);
        } else if (node instanceof Node.Anchor anchor) {
            return holds(anchor, at) ? rest.apply(at, spans) : null;
        } else if (node instanceof Node.Group group) {
            int slot = 2 * group.index();
            return match(group.body(), at, spans, (end, s) -> rest.apply(end, with(with(s, slot, at), slot + 1, end)));
        }
        return irregular(node, at, spans, rest);
    }

    private int @Nullable [] irregular(Node node, int at, int[] spans, Rest rest) {
        if (node instanceof Node.Atomic atomic) {
            int[] first = match(atomic.body(), at, spans, (end, s) -> with(s, 1, end));
            return first == null ? null : rest.apply(first[1], first);
        } else if (node instanceof Node.Look look) {
            return conditional(new Node.Conditional(look, Node.empty(), Node.never()), at, spans, rest);
        } else if (node instanceof Node.Conditional conditional) {
            return conditional(conditional, at, spans, rest);
        } else if (node instanceof Node.Captured captured) {
            return spans[2 * captured.group()] < 0 ? null : rest.apply(at, spans);
        } else if (node instanceof Node.BackReference reference) {
            int start = spans[2 * reference.group()];
            byte[] text = start < 0 ? null : Arrays.copyOfRange(data, start, spans[2 * reference.group() + 1]);
            return text == null ? null : match(Node.literal(text, reference.ignoreCase()), at, spans, rest);
        } else if (node instanceof Node.Call call) {
            Node body = Trees.groupBodies(root)
                    .getOrDefault(call.group(), List.of())
                    .get(0);
            return match(body, at, spans, (end, inner) -> rest.apply(end, with(spans, 0, inner[0])));
        }
        return rest.apply(at, with(spans, 0, at));
    }

    private int @Nullable [] conditional(Node.Conditional node, int at, int[] spans, Rest rest) {
        int[] found = null;
        boolean negated = false;
        if (node.condition() instanceof Node.Look look) {
            negated = look.negated();
            for (int start = look.behind() ? 0 : at; start <= at && found == null; start++) {
                found = match(look.body(), start, spans, (end, s) -> end == at || !look.behind() ? s : null);
            }
        } else {
            found = match(node.condition(), at, spans, (end, s) -> s);
        }
        return match((found != null) != negated ? node.yes() : node.no(), at, found != null ? found : spans, rest);
    }

    private int @Nullable [] sequence(List<Node> items, int at, int[] spans, Rest rest) {
        return items.isEmpty()
                ? rest.apply(at, spans)
                : match(items.get(0), at, spans, (end, s) -> sequence(items.subList(1, items.size()), end, s, rest));
    }

    private int @Nullable [] repeat(Node.Repeat repeat, int done, int at, int[] spans, Rest rest) {
        boolean mayStop = done >= repeat.min();
        int[] found = mayStop && !repeat.greedy() ? rest.apply(at, spans) : null;
        if (found == null && done < repeat.max()) {
            boolean endsIfEmpty = repeat.max() == Node.UNBOUNDED && done + 1 >= repeat.min();
            Rest next =
                    (end, s) -> end == at && endsIfEmpty ? rest.apply(end, s) : repeat(repeat, done + 1, end, s, rest);
            found = match(repeat.body(), at, spans, next);
        }
        return found == null && mayStop && repeat.greedy() ? rest.apply(at, spans) : found;
    }

    private boolean holds(Node.Anchor anchor, int at) {
        int before = at > 0 ? data[at - 1] : -1;
        int after = at < data.length ? data[at] : -1;
        boolean edge = Character.isLetterOrDigit(before) != Character.isLetterOrDigit(after);
        return switch (anchor) {
            case START -> at == 0;
            case SEARCH_START -> at == searchStart;
            case LINE_START -> at == 0 || (before == '\n' && at < data.length);
            case END -> at == data.length;
            case END_OR_FINAL_NEWLINE -> at == data.length || (after == '\n' && at == data.length - 1);
            case LINE_END -> at == data.length || after == '\n';
            case WORD_BOUNDARY -> edge;
            case NOT_WORD_BOUNDARY -> !edge;
        };
    }

    private static int[] with(int[] spans, int slot, int value) {
        int[] copy = spans.clone();
        copy[slot] = value;
        return copy;
    }
}
