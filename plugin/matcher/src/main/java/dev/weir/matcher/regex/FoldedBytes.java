package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.List;

/** Literal text as codes that need no table: a byte matches when, with the code's fold bit set, it equals the value. */
final class FoldedBytes {
    private static final int CASE_BIT = 0x20;
    private static final int NOT_LITERAL = -1;

    private FoldedBytes() {}

    /** Returns the codes of the literal items from {@code from} up to the first that is not one. */
    static int[] leading(List<Node> items, int from) {
        int end = from;
        while (end < items.size() && code(items.get(end)) != NOT_LITERAL) {
            end++;
        }
        int[] codes = new int[end - from];
        for (int i = from; i < end; i++) {
            codes[i - from] = code(items.get(i));
        }
        return codes;
    }

    static boolean matches(int[] codes, int first, int length, byte[] data, int position) {
        for (int i = 0; i < length; i++) {
            int code = codes[first + i];
            if ((byte) (data[position + i] | code >>> Byte.SIZE) != (byte) code) {
                return false;
            }
        }
        return true;
    }

    static boolean equalIgnoringCase(byte first, byte second) {
        return first == second || ((first ^ second) == CASE_BIT && ByteSet.LETTER.contains(first));
    }

    private static int code(Node node) {
        if (!(node instanceof Node.OneByte one)) {
            return NOT_LITERAL;
        }
        int least = one.set().next(0);
        if (one.set().size() == 2 && (least & CASE_BIT) == 0 && one.set().contains(least | CASE_BIT)) {
            return CASE_BIT << Byte.SIZE | least | CASE_BIT;
        }
        return one.set().size() == 1 ? least : NOT_LITERAL;
    }
}
