package dev.weir.automata.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what follows a backslash outside a class. */
final class EscapeSyntax {
    private final PatternCursor in;
    private final ByteSyntax bytes;
    private final GroupTable groups;

    EscapeSyntax(PatternCursor in, ByteSyntax bytes, GroupTable groups) {
        this.in = in;
        this.bytes = bytes;
        this.groups = groups;
    }

    Node read() throws PatternException {
        Node simple = simple(in.peek());
        if (simple != null) {
            in.take();
            return simple;
        }
        if (in.accept('g')) {
            return numberedReference();
        }
        if (in.accept('k')) {
            return groups.backReference(groups.named(closingMark()));
        }
        if (atBackReference()) {
            return groups.backReference(List.of(groups.number(false)));
        }
        ByteSet set = bytes.setEscape();
        return set != null ? new Node.OneByte(set) : Node.literal(bytes.byteEscape(), in.has(PatternFlag.IGNORE_CASE));
    }

    private static @Nullable Node simple(int letter) {
        return switch (letter) {
            case 'A' -> Node.Anchor.START;
            case 'z' -> Node.Anchor.END;
            case 'Z' -> Node.Anchor.END_OR_FINAL_NEWLINE;
            case 'b' -> Node.Anchor.WORD_BOUNDARY;
            case 'B' -> Node.Anchor.NOT_WORD_BOUNDARY;
            case 'G' -> Node.Anchor.SEARCH_START;
            case 'K' -> new Node.ResetStart();
            case 'C' -> new Node.OneByte(ByteSet.ALL);
            case 'N' -> new Node.OneByte(NamedSets.NOT_NEWLINE);
            case 'R' -> lineBreak();
            default -> null;
        };
    }

    private static Node lineBreak() {
        Node pair = Node.literal(new byte[] {'\r', '\n'}, false);
        return new Node.Atomic(Node.choice(List.of(pair, new Node.OneByte(NamedSets.VERTICAL_SPACE))));
    }

    /** A number of several digits is octal, unless it cannot be or that many groups have been opened. */
    private boolean atBackReference() {
        if (!in.isDigit(0) || in.peek() == '0') {
            return false;
        }
        int start = in.position;
        int number = in.decimal();
        in.position = start;
        return !in.isDigit(1) || in.peek() >= '8' || number <= groups.latest;
    }

    private Node numberedReference() throws PatternException {
        if (groups.atNumber()) {
            return groups.backReference(List.of(groups.number(false)));
        }
        char close = closingMark();
        return close == '}'
                ? groups.backReference(groups.reference(close, false))
                : groups.call(groups.reference(close, true).get(0));
    }

    private char closingMark() throws PatternException {
        if (in.accept('{')) {
            return '}';
        } else if (in.accept('<')) {
            return '>';
        } else if (in.accept('\'')) {
            return '\'';
        }
        throw in.error("expected a group in braces, angle brackets or quotes");
    }
}
