package dev.weir.automata.syntax;

/** One shared node for each literal byte, since literals are most of every rule set. */
final class LiteralNodes {
    private static final Node[] EXACT = new Node[ByteSet.ALPHABET];
    private static final Node[] ANY_CASE = new Node[ByteSet.ALPHABET];

    static {
        for (int value = 0; value < ByteSet.ALPHABET; value++) {
            EXACT[value] = new Node.OneByte(ByteSet.of(value));
            ANY_CASE[value] = new Node.OneByte(ByteSet.of(value).ignoringCase());
        }
    }

    private LiteralNodes() {}

    static Node of(int value, boolean ignoreCase) {
        return (ignoreCase ? ANY_CASE : EXACT)[value & 0xFF];
    }
}
