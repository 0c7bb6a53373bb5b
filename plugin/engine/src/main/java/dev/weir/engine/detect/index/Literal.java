package dev.weir.engine.detect.index;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import dev.weir.engine.base.Bytes;

/**
 * Bytes that a buffer must hold for a rule to match.
 *
 * @param text one character for each byte, in lower case if {@code caseless}
 * @param minGap how far after the previous literal it starts at the least, or {@link #UNRELATED}
 * @param preferred whether the rule's author marked it as the rare one
 */
record Literal(String text, boolean caseless, int minGap, int maxGap, boolean preferred) {
    static final int UNRELATED = -1;

    private static final int NEW_BYTE = 4;
    private static final int NEW_COMMON_BYTE = 3;

    /**
     * Roughly, how unlikely ordinary traffic is to hold these bytes. Repeats count for little, and filler for nothing
     * however long it is: it is found at every place within a run of padding.
     */
    int strength() {
        int strength = 0;
        int repeats = 0;
        for (int i = 0; i < text.length(); i++) {
            char symbol = text.charAt(i);
            if (symbol == 0 || text.indexOf(symbol) < i) {
                repeats++;
            } else {
                strength += symbol == ' ' || ByteSet.LETTER.contains(symbol) ? NEW_COMMON_BYTE : NEW_BYTE;
            }
        }
        return strength + Math.min(repeats, strength);
    }

    /** Whether it would make a filter probe more places, for all of its words. */
    boolean isShort() {
        return text.length() < Integer.BYTES;
    }

    Node toNode() {
        return Node.literal(Bytes.ascii(text), caseless);
    }
}
