package dev.weir.automata.freme;

import dev.weir.automata.filter.Word;
import dev.weir.automata.nfa.Anchors;
import dev.weir.automata.nfa.UnfitPatternException;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A pattern as a flat list that is read from the start of the stream, so an unanchored pattern begins with an endless
 * gap. Neighbouring gaps are merged, and whatever an endless gap makes needless is dropped: {@code .*a+b?.*} becomes
 * {@code .*a.*}.
 */
final class Items {
    /** A fixed gap up to this long stays inside a word. */
    private static final int SHORT_FIXED_GAP = 4;

    private static final Node ANYTHING = gap(0, Node.UNBOUNDED);

    private final List<Node> items = new ArrayList<>();

    private Items() {}

    /** Flattens nodes that are matched one after another from the start of the stream. */
    static List<Node> of(List<Node> nodes) {
        Items flat = new Items();
        nodes.forEach(flat::push);
        return flat.items;
    }

    /** Writes out short counts, so that {@code \d{2,}} gives two bytes to the word before it. */
    static List<Node> unrolled(List<Node> items) {
        List<Node> result = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof Node.Repeat repeat
                    && repeat.body() instanceof Node.OneByte
                    && (isGap(repeat) ? i > 0 && isShortAndFixed(repeat) : repeat.min() <= Word.MAX_LENGTH)) {
                result.addAll(Collections.nCopies(repeat.min(), repeat.body()));
                if (repeat.max() > repeat.min()) {
                    int more = repeat.max() == Node.UNBOUNDED ? Node.UNBOUNDED : repeat.max() - repeat.min();
                    result.add(Node.repeat(repeat.body(), 0, more));
                }
            } else {
                result.add(items.get(i));
            }
        }
        return result;
    }

    static boolean isGap(Node item) {
        return item instanceof Node.Repeat repeat
                && repeat.body() instanceof Node.OneByte one
                && one.set().isAll();
    }

    /** Returns the most bytes that a gap may span, or 0 for any other item. */
    static int span(Node item) {
        return isGap(item) ? ((Node.Repeat) item).max() : 0;
    }

    /** Returns the sets of items that are all single bytes. */
    static List<ByteSet> sets(List<Node> run) {
        List<ByteSet> sets = new ArrayList<>(run.size());
        for (Node item : run) {
            sets.add(((Node.OneByte) item).set());
        }
        return sets;
    }

    private static boolean isShortAndFixed(Node.Repeat gap) {
        return gap.min() == gap.max() && gap.max() <= SHORT_FIXED_GAP;
    }

    private void push(Node node) {
        if (node instanceof Node.OneByte one) {
            if (one.set().isAll()) {
                pushGap(1, 1);
            } else {
                spellOutLeadingAnchor(one.set());
                items.add(node);
            }
        } else if (node instanceof Node.Sequence || node instanceof Node.Group) {
            node.children().forEach(this::push);
        } else if (node instanceof Node.Repeat repeat) {
            pushRepeat(repeat);
        } else if (Anchors.isStart(node) && items.stream().allMatch(Anchors::isOptional)) {
            items.clear();
        } else if (!endsInEndlessGap() || !Anchors.isOptional(node)) {
            items.add(node);
        }
    }

    /** Only ends are reported, so {@code \bfoo} may become {@code (^|\W)foo}, which can be cut into words. */
    private void spellOutLeadingAnchor(ByteSet next) {
        if (items.size() != 2
                || !(items.get(1) instanceof Node.Anchor anchor)
                || !items.get(0).equals(ANYTHING)) {
            return;
        }
        if (anchor == Node.Anchor.LINE_START) {
            items.set(1, startOr(ByteSet.NEWLINE));
        } else if (anchor == Node.Anchor.WORD_BOUNDARY && ByteSet.WORD.containsAll(next)) {
            items.set(1, startOr(ByteSet.WORD.complement()));
        }
    }

    private static Node startOr(ByteSet before) {
        return new Node.Choice(List.of(Node.Anchor.START, new Node.OneByte(before)));
    }

    private void pushRepeat(Node.Repeat repeat) {
        Node body = repeat.body();
        while (body instanceof Node.Group group) {
            body = group.body();
        }
        Node simplest = Node.repeat(body, repeat.min(), repeat.max());
        if (isGap(simplest) && simplest instanceof Node.Repeat gap && simplest != body) {
            pushGap(gap.min(), gap.max());
        } else if (repeat.max() == 0 || (repeat.min() == 1 && repeat.max() == 1)) {
            push(simplest);
        } else if (endsInEndlessGap() && repeat.min() < repeat.max()) {
            push(Node.repeat(body, repeat.min(), repeat.min()));
        } else {
            items.add(simplest);
        }
    }

    private void pushGap(int min, int max) {
        if (items.isEmpty()) {
            items.add(gap(min, max));
            return;
        }
        Node last = items.get(items.size() - 1);
        if (isGap(last) && last instanceof Node.Repeat before) {
            items.remove(items.size() - 1);
            boolean endless = max == Node.UNBOUNDED || before.max() == Node.UNBOUNDED;
            pushGap(sum(min, before.min()), endless ? Node.UNBOUNDED : sum(max, before.max()));
            return;
        }
        if (max == Node.UNBOUNDED && last instanceof Node.Repeat before && before.min() < before.max()) {
            items.remove(items.size() - 1);
            push(Node.repeat(before.body(), before.min(), before.min()));
        }
        if (!items.isEmpty() && isGap(items.get(items.size() - 1))) {
            pushGap(min, max);
        } else {
            items.add(gap(min, max));
        }
    }

    private boolean endsInEndlessGap() {
        return !items.isEmpty() && span(items.get(items.size() - 1)) == Node.UNBOUNDED;
    }

    private static Node gap(int min, int max) {
        return new Node.Repeat(new Node.OneByte(ByteSet.ALL), min, max, true);
    }

    private static int sum(int first, int second) {
        if ((long) first + second >= Node.UNBOUNDED) {
            throw new UnfitPatternException("the pattern is too large: a gap passes 2 GiB");
        }
        return first + second;
    }
}
