package dev.weir.automata.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads PCRE2's syntax, as its 8-bit library does without UTF: a pattern is bytes and matches bytes. */
public final class PatternParser {
    /** The most bytes in a pattern's text. */
    public static final int MAX_LENGTH = 65_535;

    /** The deepest nesting of parentheses. */
    public static final int MAX_NESTING = 250;

    /** The greatest number in a counted repeat. */
    public static final int MAX_COUNT = 65_535;

    /** The most items in a pattern once each counted group is written out. */
    public static final int MAX_UNROLLED_SIZE = 100_000;

    private static final Node ANY_BYTE = new Node.OneByte(ByteSet.ALL);
    private static final Node NOT_NEWLINE = new Node.OneByte(NamedSets.NOT_NEWLINE);

    private final PatternCursor in;
    private final GroupTable groups;
    private final ByteSyntax bytes;
    private final EscapeSyntax escapes;
    private final GroupSyntax parentheses;
    private long unrolledSize;

    private PatternParser(byte[] text, int flags, @Nullable GroupTable firstReading) {
        in = new PatternCursor(text, flags);
        groups = new GroupTable(in, firstReading);
        bytes = new ByteSyntax(in);
        escapes = new EscapeSyntax(in, bytes, groups);
        parentheses = new GroupSyntax(in, groups, this);
    }

    /** Parses a pattern; a character beyond ASCII stands for its bytes in UTF-8. */
    public static Node parse(String pattern, Set<PatternFlag> flags) throws PatternException {
        return parseWithGroups(pattern, flags).root();
    }

    /** Parses a pattern given as bytes. */
    public static Node parse(byte[] pattern, Set<PatternFlag> flags) throws PatternException {
        return parseWithGroups(pattern, flags).root();
    }

    /** As {@link #parse(String, Set)}, with the names of the groups. An error's position counts characters. */
    public static ParsedPattern parseWithGroups(String pattern, Set<PatternFlag> flags) throws PatternException {
        byte[] text = pattern.getBytes(StandardCharsets.UTF_8);
        try {
            return parseWithGroups(text, flags);
        } catch (PatternException e) {
            throw e.at(new String(text, 0, e.position(), StandardCharsets.UTF_8).length());
        }
    }

    /** As {@link #parse(byte[], Set)}, with the names of the groups. */
    public static ParsedPattern parseWithGroups(byte[] pattern, Set<PatternFlag> flags) throws PatternException {
        if (pattern.length > MAX_LENGTH) {
            throw new PatternException("the pattern is longer than " + MAX_LENGTH + " bytes", MAX_LENGTH);
        }
        int bits = 0;
        for (PatternFlag flag : flags) {
            bits |= flag.bit();
        }
        PatternParser first = new PatternParser(pattern, bits, null);
        ParsedPattern parsed = first.whole();
        return first.groups.needsSecondReading() ? new PatternParser(pattern, bits, first.groups).whole() : parsed;
    }

    private ParsedPattern whole() throws PatternException {
        Node root = Node.choice(branches(false));
        if (in.peek() != PatternCursor.END) {
            throw in.error("this ')' closes no group");
        }
        if (groups.callsWholePattern()) {
            root = new Node.Group(0, root);
        }
        return groups.describe(in.has(PatternFlag.ANCHORED) ? Node.sequence(Node.Anchor.SEARCH_START, root) : root);
    }

    /** Reads alternatives up to a closing parenthesis or the end. */
    List<Node> branches(boolean resetNumbers) throws PatternException {
        List<Node> branches = new ArrayList<>();
        int before = groups.latest;
        int highest = before;
        do {
            groups.latest = resetNumbers ? before : groups.latest;
            branches.add(branch());
            highest = Math.max(highest, groups.latest);
            unrolledSize++;
        } while (in.accept('|'));
        groups.latest = highest;
        return branches;
    }

    private Node branch() throws PatternException {
        List<Node> items = new ArrayList<>();
        in.skipIgnored();
        while (in.peek() != PatternCursor.END && (in.quoting || (in.peek() != '|' && in.peek() != ')'))) {
            long sizeBefore = unrolledSize++;
            boolean parenthesised = in.peek() == '(';
            Node atom = atom();
            in.skipIgnored();
            if (atom != null) {
                boolean repeatable = parenthesised || !(atom instanceof Node.Anchor || atom instanceof Node.ResetStart);
                items.add(repeatable && atQuantifier() ? repeated(atom, unrolledSize - sizeBefore) : atom);
            }
        }
        return Node.sequence(items);
    }

    private @Nullable Node atom() throws PatternException {
        if (atQuantifier()) {
            throw in.error("there is nothing here to repeat");
        }
        int next = in.peek();
        if (in.quoting) {
            return Node.literal(in.take(), in.has(PatternFlag.IGNORE_CASE));
        } else if (next == '(') {
            return parentheses.read();
        } else if (next == '[') {
            return bracketed();
        }
        in.take();
        return switch (next) {
            case '\\' -> escapes.read();
            case '.' -> in.has(PatternFlag.DOT_ALL) ? ANY_BYTE : NOT_NEWLINE;
            case '^' -> in.has(PatternFlag.MULTILINE) ? Node.Anchor.LINE_START : Node.Anchor.START;
            case '$' -> dollar();
            default -> Node.literal(next, in.has(PatternFlag.IGNORE_CASE));
        };
    }

    private Node bracketed() throws PatternException {
        boolean wordEnd = in.accept("[[:>:]]");
        if (wordEnd || in.accept("[[:<:]]")) {
            Node letter = new Node.Look(new Node.OneByte(ByteSet.WORD), wordEnd, false);
            return Node.sequence(Node.Anchor.WORD_BOUNDARY, letter);
        }
        return new Node.OneByte(bytes.bracketed());
    }

    private Node dollar() {
        if (in.has(PatternFlag.MULTILINE)) {
            return Node.Anchor.LINE_END;
        }
        return in.has(PatternFlag.DOLLAR_END_ONLY) ? Node.Anchor.END : Node.Anchor.END_OR_FINAL_NEWLINE;
    }

    /** A brace that starts none of {@code {n}}, {@code {n,}}, {@code {,m}} and {@code {n,m}} is a literal. */
    private boolean atQuantifier() {
        int next = in.quoting ? PatternCursor.END : in.peek();
        if (next != '{') {
            return next == '*' || next == '+' || next == '?';
        }
        int start = in.position;
        in.take();
        boolean counted = in.decimal() != PatternCursor.NO_NUMBER;
        if (in.accept(',')) {
            counted |= in.decimal() != PatternCursor.NO_NUMBER;
        }
        counted &= in.accept('}');
        in.position = start;
        return counted;
    }

    private Node repeated(Node body, long bodySize) throws PatternException {
        int start = in.position;
        int mark = in.take();
        int min = mark == '+' ? 1 : 0;
        int max = mark == '?' ? 1 : Node.UNBOUNDED;
        if (mark == '{') {
            min = Math.max(in.decimal(), 0);
            max = in.accept(',') ? in.decimal() : min;
            max = max == PatternCursor.NO_NUMBER ? Node.UNBOUNDED : max;
            in.take();
            checkCounts(min, max, body instanceof Node.OneByte ? 0 : bodySize, start);
        }
        in.skipIgnored();
        boolean possessive = !in.quoting && in.accept('+');
        boolean inverted = !possessive && !in.quoting && in.accept('?');
        in.skipIgnored();
        Node repeat = new Node.Repeat(body, min, max, possessive || inverted == in.has(PatternFlag.UNGREEDY));
        return possessive ? new Node.Atomic(repeat) : repeat;
    }

    private void checkCounts(int min, int max, long bodySize, int start) throws PatternException {
        int copies = max == Node.UNBOUNDED ? min : max;
        if (Math.max(min, copies) > MAX_COUNT) {
            throw new PatternException("a count is greater than " + MAX_COUNT, start);
        }
        if (max < min) {
            throw new PatternException("the counts are out of order", start);
        }
        unrolledSize += bodySize * Math.max(copies - 1, 0);
        if (unrolledSize > MAX_UNROLLED_SIZE) {
            throw new PatternException("the pattern unrolls to more than " + MAX_UNROLLED_SIZE + " items", start);
        }
    }
}
