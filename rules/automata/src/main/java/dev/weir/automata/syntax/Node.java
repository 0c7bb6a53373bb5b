package dev.weir.automata.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * A pattern as it is meant. {@link OneByte}, {@link Sequence}, {@link Choice}, {@link Repeat}, {@link Anchor} and
 * {@link Group} are regular, and an automaton can match them; the other kinds need the confirming engine.
 */
public sealed interface Node {
    /** The {@link Repeat#max} of a repeat with no upper limit. */
    int UNBOUNDED = Integer.MAX_VALUE;

    /** One byte out of a set. */
    record OneByte(ByteSet set) implements Node {}

    /** The items one after another. With no items it matches the empty string. */
    record Sequence(List<Node> items) implements Node {
        public Sequence {
            items = List.copyOf(items);
        }
    }

    /** Any one of the options; an earlier one is preferred. There is at least one. */
    record Choice(List<Node> options) implements Node {
        public Choice {
            options = List.copyOf(options);
        }
    }

    /** The body from {@code min} to {@code max} times. A possessive repeat is a greedy one inside an {@link Atomic}. */
    record Repeat(Node body, int min, int max, boolean greedy) implements Node {}

    /** A test of the position, which consumes nothing. A newline is the byte 0x0A. */
    enum Anchor implements Node {
        /** {@code \A}, or {@code ^} without the multiline flag. */
        START,
        /** Multiline {@code ^}: at the start, or after a newline that is not the subject's last byte. */
        LINE_START,
        /** {@code \z}. */
        END,
        /** {@code \Z} or plain {@code $}: at the end, or before a newline that is the subject's last byte. */
        END_OR_FINAL_NEWLINE,
        /** Multiline {@code $}: at the end or before any newline. */
        LINE_END,
        /** {@code \b}. */
        WORD_BOUNDARY,
        /** {@code \B}. */
        NOT_WORD_BOUNDARY,
        /** {@code \G} or the anchored flag: where the search began, which for an automaton is the start. */
        SEARCH_START
    }

    /** A capture group; {@code index} counts from 1. Group 0 is the whole pattern, where a {@link Call} names it. */
    record Group(int index, Node body) implements Node {}

    /** A look-ahead or look-behind. */
    record Look(Node body, boolean behind, boolean negated) implements Node {}

    /** The bytes that a group last captured. */
    record BackReference(int group, boolean ignoreCase) implements Node {}

    /** The body's first way to match, with no second try. */
    record Atomic(Node body) implements Node {}

    /** {@code yes} where the condition holds, else {@code no}. The condition consumes nothing. */
    record Conditional(Node condition, Node yes, Node no) implements Node {}

    /** A condition: the group has captured something. */
    record Captured(int group) implements Node {}

    /** The body of a group, run as a subroutine. */
    record Call(int group) implements Node {}

    /** {@code \K}: the reported match starts here. */
    record ResetStart() implements Node {}

    /** Returns a node that matches the empty string. */
    static Node empty() {
        return new Sequence(List.of());
    }

    /** Returns a node that matches nothing. */
    static Node never() {
        return new OneByte(ByteSet.NONE);
    }

    /** Returns a node for one byte value, in either ASCII case if asked. */
    static Node literal(int value, boolean ignoreCase) {
        return LiteralNodes.of(value, ignoreCase);
    }

    /** Returns a node for a string of bytes, in any ASCII case if asked. */
    static Node literal(byte[] bytes, boolean ignoreCase) {
        Node[] items = new Node[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            items[i] = LiteralNodes.of(bytes[i], ignoreCase);
        }
        return items.length == 1 ? items[0] : new Sequence(List.of(items));
    }

    /** Returns a gap of {@code min} to {@code max} bytes of any value; {@code max} may be {@link #UNBOUNDED}. */
    static Node anyBytes(int min, int max) {
        return repeat(new OneByte(ByteSet.ALL), min, max);
    }

    /** Returns a greedy repeat, or something simpler that means the same. */
    static Node repeat(Node body, int min, int max) {
        if (max == 0) {
            return empty();
        }
        return min == 1 && max == 1 ? body : new Repeat(body, min, max, true);
    }

    /** Returns the items in order, with inner sequences flattened; a lone item stands for itself. */
    static Node sequence(List<Node> items) {
        List<Node> flat = new ArrayList<>(items.size());
        for (Node item : items) {
            if (item instanceof Sequence inner) {
                flat.addAll(inner.items());
            } else {
                flat.add(item);
            }
        }
        return flat.size() == 1 ? flat.get(0) : new Sequence(flat);
    }

    /** Returns the items in order, as {@link #sequence(List)} does. */
    static Node sequence(Node... items) {
        return sequence(List.of(items));
    }

    /** Returns a choice; a lone option stands for itself, and no options match nothing. */
    static Node choice(List<Node> options) {
        if (options.isEmpty()) {
            return never();
        }
        return options.size() == 1 ? options.get(0) : new Choice(options);
    }

    /** Returns the nodes directly inside this one. */
    default List<Node> children() {
        if (this instanceof Sequence sequence) {
            return sequence.items();
        } else if (this instanceof Choice choice) {
            return choice.options();
        } else if (this instanceof Repeat repeat) {
            return List.of(repeat.body());
        } else if (this instanceof Group group) {
            return List.of(group.body());
        } else if (this instanceof Look look) {
            return List.of(look.body());
        } else if (this instanceof Atomic atomic) {
            return List.of(atomic.body());
        } else if (this instanceof Conditional conditional) {
            return List.of(conditional.condition(), conditional.yes(), conditional.no());
        }
        return List.of();
    }
}
