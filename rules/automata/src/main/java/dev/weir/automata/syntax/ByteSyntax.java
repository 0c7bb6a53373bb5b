package dev.weir.automata.syntax;

import org.jspecify.annotations.Nullable;

/** Reads whatever stands for one byte: a bracketed class, or an escape for a byte or a set of them. */
final class ByteSyntax {
    private static final int BELL = 0x07;
    private static final int ESCAPE = 0x1B;
    private static final int CONTROL_BIT = 0x40;
    private static final int OCTAL = 8;
    private static final int HEX = 16;

    /** PCRE2 refuses most of these after a backslash, but older rules count on PCRE 1, which takes the letter. */
    private static final String PLAIN_LETTERS = "gijmqyIJMOTY";

    private final PatternCursor in;

    ByteSyntax(PatternCursor in) {
        this.in = in;
    }

    /** After a backslash, reads an escape for a set; where there is none it reads nothing. */
    @Nullable
    ByteSet setEscape() throws PatternException {
        if (in.peek() == 'p' || in.peek() == 'P') {
            return property();
        }
        ByteSet set = NamedSets.escape(in.peek());
        if (set != null) {
            in.take();
        }
        return set;
    }

    /** After a backslash, reads an escape for one byte value. */
    int byteEscape() throws PatternException {
        int backslash = in.position - 1;
        int value = in.peek() >= '0' && in.peek() <= '7' ? in.number(OCTAL, 3) : letterEscape(backslash);
        if (value >= ByteSet.ALPHABET) {
            throw new PatternException("the value does not fit in a byte", backslash);
        }
        return value;
    }

    private int letterEscape(int backslash) throws PatternException {
        int letter = in.take();
        return switch (letter) {
            case PatternCursor.END -> throw new PatternException("the pattern ends with a backslash", backslash);
            case 'x' -> in.peek() == '{' ? braced(HEX) : Math.max(in.number(HEX, 2), 0);
            case 'o' -> braced(OCTAL);
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'f' -> '\f';
            case 'b' -> '\b';
            case 'a' -> BELL;
            case 'e' -> ESCAPE;
            case 'c' -> control();
            default -> {
                if (ByteSet.LETTER.contains(letter) && PLAIN_LETTERS.indexOf(letter) < 0) {
                    throw new PatternException("'\\" + (char) letter + "' is not supported here", backslash);
                }
                yield letter;
            }
        };
    }

    private int braced(int radix) throws PatternException {
        in.expect('{');
        int value = in.number(radix, Integer.MAX_VALUE);
        if (value == PatternCursor.NO_NUMBER) {
            throw in.error("expected a digit");
        }
        in.expect('}');
        return value;
    }

    private int control() throws PatternException {
        if (in.peek() < ' ' || in.peek() > '~') {
            throw in.error("'\\c' needs a printable character after it");
        }
        return Character.toUpperCase(in.take()) ^ CONTROL_BIT;
    }

    private ByteSet property() throws PatternException {
        int backslash = in.position - 1;
        boolean negated = in.take() == 'P';
        String name;
        if (in.accept('{')) {
            negated ^= in.accept('^');
            name = in.word();
            in.expect('}');
        } else {
            name = String.valueOf((char) in.take());
        }
        ByteSet set = NamedSets.category(name);
        if (set == null) {
            throw new PatternException("unknown property; only general categories are supported", backslash);
        }
        return negated ? set.complement() : set;
    }

    /** Reads a class, from its opening bracket. */
    ByteSet bracketed() throws PatternException {
        int open = in.position;
        if (atPosixClass()) {
            throw in.error("a POSIX class belongs inside brackets, as in [[:digit:]]");
        }
        in.take();
        skipIgnored();
        boolean negated = !in.quoting && in.accept('^');
        skipIgnored();
        ByteSet members = ByteSet.NONE;
        do {
            if (in.peek() == PatternCursor.END) {
                throw new PatternException("missing ']' for this class", open);
            }
            members = members.union(member());
            skipIgnored();
        } while (in.quoting || !in.accept(']'));
        return negated ? members.complement() : members;
    }

    private ByteSet member() throws PatternException {
        int start = in.position;
        ByteSet named = namedMember();
        if (named != null) {
            if (atRangeHyphen()) {
                throw in.error("a range cannot start at a class");
            }
            return named;
        }
        int first = byteMember();
        int last = first;
        skipIgnored();
        if (atRangeHyphen()) {
            in.take();
            skipIgnored();
            if (!in.quoting && in.peek() == ']') {
                return folded(ByteSet.of(first).union(ByteSet.of('-')));
            }
            if (namedMember() != null) {
                throw new PatternException("a range cannot end at a class", start);
            }
            last = byteMember();
        }
        if (last < first) {
            throw new PatternException("the range is out of order", start);
        }
        return folded(ByteSet.range(first, last));
    }

    private ByteSet folded(ByteSet set) {
        return in.has(PatternFlag.IGNORE_CASE) ? set.ignoringCase() : set;
    }

    private boolean atRangeHyphen() {
        return !in.quoting && in.peek() == '-' && in.peek(1) != ']' && in.peek(1) != PatternCursor.END;
    }

    private int byteMember() throws PatternException {
        return !in.quoting && in.accept('\\') ? byteEscape() : in.take();
    }

    private @Nullable ByteSet namedMember() throws PatternException {
        if (in.quoting) {
            return null;
        }
        if (in.accept('\\')) {
            ByteSet set = setEscape();
            in.position -= set == null ? 1 : 0;
            return set;
        }
        return atPosixClass() ? posixClass() : null;
    }

    private ByteSet posixClass() throws PatternException {
        int open = in.position;
        boolean named = in.accept("[:");
        boolean negated = in.accept('^');
        ByteSet set = named ? NamedSets.posix(in.word()) : null;
        if (set == null || !in.accept(":]")) {
            throw new PatternException("unknown POSIX class", open);
        }
        return negated ? folded(set).complement() : folded(set);
    }

    /** Tells {@code [:name:]} from a class that merely starts with a colon. */
    private boolean atPosixClass() {
        int mark = in.peek(1);
        if (in.peek() != '[' || (mark != ':' && mark != '.' && mark != '=')) {
            return false;
        }
        for (int ahead = 2; in.peek(ahead) != PatternCursor.END; ahead++) {
            int here = in.peek(ahead);
            int next = in.peek(ahead + 1);
            if (here == '\\' && (next == ']' || next == '\\')) {
                ahead++;
            } else if (here == ']' || (here == '[' && next == mark)) {
                return false;
            } else if (here == mark && next == ']') {
                return true;
            }
        }
        return false;
    }

    private void skipIgnored() {
        while (in.skipQuoteMark()
                || (!in.quoting && in.has(PatternFlag.EXTENDED_MORE) && (in.accept(' ') || in.accept('\t')))) {
            // The condition does the work.
        }
    }
}
