package dev.weir.matcher.regex;

import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes a regular pattern that matches wherever a given one does, and perhaps elsewhere. */
final class Widening {
    private static final Node ANYTHING = Node.anyBytes(0, Node.UNBOUNDED);

    private final Map<Integer, List<Node>> groups;

    /** What is being widened: the pattern itself, or a group's body in the place of a back reference to it. */
    private enum Role {
        PATTERN,
        COPY,
        CASELESS_COPY
    }

    private Widening(Node pattern) {
        groups = Trees.groupBodies(pattern);
    }

    /** The result is meant for the part of the subject from where a search starts. */
    static Node of(Node pattern) {
        return new Widening(pattern).widen(pattern, Role.PATTERN);
    }

    /** Whether widening leaves the subjects that match as they are. */
    static boolean changesNothing(Node pattern) {
        return Trees.isRegular(pattern) && !looksBack(pattern);
    }

    private static boolean looksBack(Node node) {
        return node == Node.Anchor.WORD_BOUNDARY
                || node == Node.Anchor.NOT_WORD_BOUNDARY
                || node.children().stream().anyMatch(Widening::looksBack);
    }

    private Node widen(Node node, Role role) {
        if (node instanceof Node.OneByte one) {
            return role == Role.CASELESS_COPY ? new Node.OneByte(one.set().ignoringCase()) : one;
        } else if (node instanceof Node.Sequence || node instanceof Node.Group || node instanceof Node.Atomic) {
            return Node.sequence(widen(node.children(), role));
        } else if (node instanceof Node.Choice choice) {
            return Node.choice(widen(choice.options(), role));
        } else if (node instanceof Node.Conditional conditional) {
            return Node.choice(widen(List.of(conditional.yes(), conditional.no()), role));
        } else if (node instanceof Node.Repeat repeat) {
            return Node.repeat(widen(repeat.body(), role), repeat.min(), repeat.max());
        } else if (node instanceof Node.BackReference reference) {
            return role == Role.PATTERN ? copyOf(reference) : ANYTHING;
        } else if (node instanceof Node.Anchor anchor) {
            return role == Role.PATTERN && !looksBack(anchor) ? anchor : Node.empty();
        }
        return node instanceof Node.Call ? ANYTHING : Node.empty();
    }

    private List<Node> widen(List<Node> nodes, Role role) {
        List<Node> widened = new ArrayList<>();
        for (Node node : nodes) {
            widened.add(widen(node, role));
        }
        return widened;
    }

    private Node copyOf(Node.BackReference reference) {
        List<Node> bodies = groups.getOrDefault(reference.group(), List.of(ANYTHING));
        return Node.choice(widen(bodies, reference.ignoreCase() ? Role.CASELESS_COPY : Role.COPY));
    }
}
