package dev.weir.automata.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads whatever stands in parentheses. */
final class GroupSyntax {
    private static final int MAX_VARIABLE_LOOK_BEHIND = 255;

    private final PatternCursor in;
    private final GroupTable groups;
    private final PatternParser parser;
    private int depth;

    GroupSyntax(PatternCursor in, GroupTable groups, PatternParser parser) {
        this.in = in;
        this.groups = groups;
        this.parser = parser;
    }

    /** Reads from an opening parenthesis to its closing one. Gives null for what only sets options. */
    @Nullable
    Node read() throws PatternException {
        int open = in.position;
        if (++depth > PatternParser.MAX_NESTING) {
            throw in.error("parentheses nest more than " + PatternParser.MAX_NESTING + " deep");
        }
        in.take();
        Node node;
        if (in.accept('?')) {
            node = extension(open);
        } else if (in.peek() == '*' && in.peek(1) != ')') {
            node = verb(open);
        } else {
            node = in.has(PatternFlag.NO_AUTO_CAPTURE) ? body(open) : new Node.Group(groups.open(), body(open));
        }
        depth--;
        return node;
    }

    private @Nullable Node extension(int open) throws PatternException {
        if (in.accept(':')) {
            return body(open);
        } else if (in.accept('|')) {
            return Node.choice(branches(open, true));
        } else if (in.accept('>')) {
            return new Node.Atomic(body(open));
        } else if (in.peek() == '=' || in.peek() == '!') {
            return look(open, false, in.take() == '!');
        } else if (in.peek() == '<' && (in.peek(1) == '=' || in.peek(1) == '!')) {
            in.take();
            return look(open, true, in.take() == '!');
        } else if (in.accept('<') || in.accept("P<")) {
            return new Node.Group(groups.openNamed('>'), body(open));
        } else if (in.accept('\'')) {
            return new Node.Group(groups.openNamed('\''), body(open));
        } else if (in.peek() == '(') {
            return conditional(open);
        }
        Node reference = reference();
        return reference != null ? reference : options(open);
    }

    private @Nullable Node reference() throws PatternException {
        if (in.accept("P=")) {
            return groups.backReference(groups.named(')'));
        } else if (in.accept("P>") || in.accept('&')) {
            return groups.call(groups.named(')').get(0));
        } else if (in.accept("R)")) {
            return groups.call(0);
        }
        return groups.atNumber() ? groups.call(groups.reference(')', true).get(0)) : null;
    }

    private @Nullable Node verb(int open) throws PatternException {
        in.take();
        String name = in.word();
        if (in.accept(':')) {
            return switch (name) {
                case "atomic" -> new Node.Atomic(body(open));
                case "pla", "positive_lookahead" -> look(open, false, false);
                case "nla", "negative_lookahead" -> look(open, false, true);
                case "plb", "positive_lookbehind" -> look(open, true, false);
                case "nlb", "negative_lookbehind" -> look(open, true, true);
                default -> throw unsupportedVerb(name, open);
            };
        }
        Node meaning =
                switch (name) {
                    case "F", "FAIL" -> Node.never();
                    // These tune PCRE2's own search, or ask for what holds anyway.
                    case "NO_JIT", "NO_START_OPT", "NO_AUTO_POSSESS", "NO_DOTSTAR_ANCHOR", "LF", "BSR_UNICODE" -> null;
                    default -> throw unsupportedVerb(name, open);
                };
        in.expect(')');
        return meaning;
    }

    private static PatternException unsupportedVerb(String name, int open) {
        return new PatternException("'(*" + name + ")' is not supported", open);
    }

    private Node look(int open, boolean behind, boolean negated) throws PatternException {
        List<Node> branches = branches(open, false);
        for (Node branch : behind ? branches : List.<Node>of()) {
            int longest = Lengths.max(branch);
            if (longest > (longest == Lengths.min(branch) ? PatternParser.MAX_COUNT : MAX_VARIABLE_LOOK_BEHIND)) {
                throw new PatternException("a look-behind needs a fixed length, or at most 255 bytes", open);
            }
        }
        return new Node.Look(Node.choice(branches), behind, negated);
    }

    private Node conditional(int open) throws PatternException {
        Node condition = condition();
        List<Node> branches = branches(open, false);
        if (branches.size() > 2) {
            throw new PatternException("a conditional group has at most two branches", open);
        }
        return new Node.Conditional(condition, branches.get(0), branches.size() == 2 ? branches.get(1) : Node.empty());
    }

    private Node condition() throws PatternException {
        int open = in.position;
        if (in.peek(1) == '?' || in.peek(1) == '*') {
            if (read() instanceof Node.Look look) {
                return look;
            }
            throw new PatternException("a condition is a group's number or name, or a look-around", open);
        }
        in.take();
        if (in.accept("DEFINE)")) {
            return Node.never();
        }
        char close = in.accept('<') ? '>' : ')';
        close = in.accept('\'') ? '\'' : close;
        List<Node> tests = new ArrayList<>();
        for (int group : groups.reference(close, false)) {
            tests.add(new Node.Captured(group));
        }
        if (close != ')') {
            in.expect(')');
        }
        return Node.choice(tests);
    }

    /** Reads {@code (?i-s)}, which holds to the end of the enclosing group, or {@code (?i-s:...)}. */
    private @Nullable Node options(int open) throws PatternException {
        int outer = in.flags;
        if (in.accept('^')) {
            in.flags &= PatternFlag.ANCHORED.bit()
                    | PatternFlag.DOLLAR_END_ONLY.bit()
                    | PatternFlag.UNGREEDY.bit()
                    | PatternFlag.DUPLICATE_NAMES.bit();
        }
        in.flags |= optionLetters();
        if (in.accept('-')) {
            int cleared = optionLetters();
            boolean extended = (cleared & PatternFlag.EXTENDED.bit()) != 0;
            in.flags &= ~(cleared | (extended ? PatternFlag.EXTENDED_MORE.bit() : 0));
        }
        if (in.accept(')')) {
            return null;
        }
        if (!in.accept(':')) {
            throw in.error("unknown option or kind of group");
        }
        Node body = body(open);
        in.flags = outer;
        return body;
    }

    private int optionLetters() {
        int bits = 0;
        for (PatternFlag flag = option(in.peek()); flag != null; flag = option(in.peek())) {
            in.take();
            bits |= flag.bit();
            if (flag == PatternFlag.EXTENDED && in.accept('x')) {
                bits |= PatternFlag.EXTENDED_MORE.bit();
            }
        }
        return bits;
    }

    private static @Nullable PatternFlag option(int letter) {
        return switch (letter) {
            case 'i' -> PatternFlag.IGNORE_CASE;
            case 's' -> PatternFlag.DOT_ALL;
            case 'm' -> PatternFlag.MULTILINE;
            case 'x' -> PatternFlag.EXTENDED;
            case 'n' -> PatternFlag.NO_AUTO_CAPTURE;
            case 'U' -> PatternFlag.UNGREEDY;
            case 'J' -> PatternFlag.DUPLICATE_NAMES;
            default -> null;
        };
    }

    private Node body(int open) throws PatternException {
        return Node.choice(branches(open, false));
    }

    private List<Node> branches(int open, boolean resetNumbers) throws PatternException {
        int outer = in.flags;
        List<Node> branches = parser.branches(resetNumbers);
        if (!in.accept(')')) {
            throw new PatternException("missing ')' for this group", open);
        }
        in.flags = outer;
        return branches;
    }
}
