package dev.weir.automata.syntax;

import org.jspecify.annotations.Nullable;

/** The byte sets that a pattern can name: {@code \d}, {@code [:alpha:]}, {@code \p{Lu}} and their like. */
final class NamedSets {
    static final ByteSet NOT_NEWLINE = ByteSet.NEWLINE.complement();
    static final ByteSet VERTICAL_SPACE = ByteSet.range('\n', '\r').union(ByteSet.of(0x85));

    private static final ByteSet BLANK = ByteSet.of(' ').union(ByteSet.of('\t'));
    private static final ByteSet HORIZONTAL_SPACE = BLANK.union(ByteSet.of(0xA0));
    private static final ByteSet ALPHANUMERIC = ByteSet.LETTER.union(ByteSet.DIGIT);

    /** Unicode's general categories, two letters each, in the order of {@link Character#getType}'s values. */
    private static final String CATEGORIES = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";

    private NamedSets() {}

    /** Returns the set that a backslash and this letter stand for, if any. */
    static @Nullable ByteSet escape(int letter) {
        return switch (letter) {
            case 'd' -> ByteSet.DIGIT;
            case 'D' -> ByteSet.DIGIT.complement();
            case 'w' -> ByteSet.WORD;
            case 'W' -> ByteSet.WORD.complement();
            case 's' -> ByteSet.SPACE;
            case 'S' -> ByteSet.SPACE.complement();
            case 'h' -> HORIZONTAL_SPACE;
            case 'H' -> HORIZONTAL_SPACE.complement();
            case 'v' -> VERTICAL_SPACE;
            case 'V' -> VERTICAL_SPACE.complement();
            default -> null;
        };
    }

    static @Nullable ByteSet posix(String name) {
        return switch (name) {
            case "alpha" -> ByteSet.LETTER;
            case "lower" -> ByteSet.range('a', 'z');
            case "upper" -> ByteSet.range('A', 'Z');
            case "digit" -> ByteSet.DIGIT;
            case "alnum" -> ALPHANUMERIC;
            case "xdigit" -> ByteSet.range('a', 'f').ignoringCase().union(ByteSet.DIGIT);
            case "word" -> ByteSet.WORD;
            case "space" -> ByteSet.SPACE;
            case "blank" -> BLANK;
            case "ascii" -> ByteSet.range(0, 0x7F);
            case "cntrl" -> ByteSet.range(0, 0x1F).union(ByteSet.of(0x7F));
            case "graph" -> ByteSet.range('!', '~');
            case "print" -> ByteSet.range(' ', '~');
            case "punct" -> ByteSet.range('!', '~').intersection(ALPHANUMERIC.complement());
            default -> null;
        };
    }

    /** Returns the bytes whose Latin-1 character is in a general category, such as {@code L} or {@code Nd}. */
    static @Nullable ByteSet category(String name) {
        if (name.equals("Any")) {
            return ByteSet.ALL;
        }
        if (name.isEmpty() || name.length() > 2 || CATEGORIES.indexOf(name) % 2 != 0) {
            return null;
        }
        ByteSet members = ByteSet.NONE;
        for (int value = 0; value < ByteSet.ALPHABET; value++) {
            if (CATEGORIES.startsWith(name, 2 * Character.getType(value))) {
                members = members.union(ByteSet.of(value));
            }
        }
        return members;
    }
}
