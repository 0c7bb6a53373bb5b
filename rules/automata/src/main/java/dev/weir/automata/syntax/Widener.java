package dev.weir.automata.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a pattern regular by letting it match more. Wherever the original matches some bytes, the result matches the
 * same bytes, so it can stand in for the original as a trigger. It holds only bytes, sequences, choices, repeats and
 * anchors.
 */
public final class Widener {
    /** A reference to a larger group becomes a gap, so that the result stays near the original's size. */
    private static final int MAX_COPIED_NODES = 32;

    private final Map<Integer, List<Node>> groupBodies;
    private final boolean keepAnchors;
    private final boolean foldCase;

    private Widener(Map<Integer, List<Node>> groupBodies, boolean keepAnchors, boolean foldCase) {
        this.groupBodies = groupBodies;
        this.keepAnchors = keepAnchors;
        this.foldCase = foldCase;
    }

    /** Widens a pattern for the same subject. Its anchors stay, but for {@link Node.Anchor#SEARCH_START}. */
    public static Node widen(Node pattern) {
        return new Widener(groupBodies(pattern), true, false).rewrite(pattern);
    }

    /** Widens a pattern whose subject may be any part of the bytes that are scanned: every anchor goes. */
    public static Node widenWithoutAnchors(Node pattern) {
        return new Widener(groupBodies(pattern), false, false).rewrite(pattern);
    }

    /** Tells whether an automaton can match the pattern as it is. */
    public static boolean isRegular(Node node) {
        if (node instanceof Node.OneByte || node instanceof Node.Anchor) {
            return true;
        }
        boolean regular = node instanceof Node.Sequence
                || node instanceof Node.Choice
                || node instanceof Node.Repeat
                || node instanceof Node.Group;
        for (Node child : node.children()) {
            regular = regular && isRegular(child);
        }
        return regular;
    }

    /** Returns the bodies of the groups of each number, from left to right. Only a branch reset gives several. */
    public static Map<Integer, List<Node>> groupBodies(Node pattern) {
        Map<Integer, List<Node>> bodies = new HashMap<>();
        collectGroups(pattern, bodies);
        return bodies;
    }

    private static void collectGroups(Node node, Map<Integer, List<Node>> bodies) {
        if (node instanceof Node.Group group) {
            List<Node> known = bodies.getOrDefault(group.index(), new ArrayList<>());
            known.add(group.body());
            bodies.put(group.index(), known);
        }
        for (Node child : node.children()) {
            if (!(child instanceof Node.OneByte)) {
                collectGroups(child, bodies);
            }
        }
    }

    private Node rewrite(Node node) {
        if (node instanceof Node.OneByte one) {
            return foldCase ? new Node.OneByte(one.set().ignoringCase()) : one;
        } else if (node instanceof Node.Choice choice) {
            return Node.choice(rewriteAll(choice.options()));
        } else if (node instanceof Node.Repeat repeat) {
            Node body = rewrite(repeat.body());
            boolean empty = body instanceof Node.Sequence inner && inner.items().isEmpty();
            return empty ? body : Node.repeat(body, repeat.min(), repeat.max());
        } else if (node instanceof Node.Anchor) {
            return keepAnchors && node != Node.Anchor.SEARCH_START ? node : Node.empty();
        } else if (node instanceof Node.Conditional conditional) {
            return Node.choice(rewriteAll(List.of(conditional.yes(), conditional.no())));
        } else if (node instanceof Node.BackReference reference) {
            return copyOf(reference.group(), reference.ignoreCase());
        } else if (node instanceof Node.Call call) {
            return copyOf(call.group(), false);
        }
        return node instanceof Node.Look ? Node.empty() : Node.sequence(rewriteAll(node.children()));
    }

    private List<Node> rewriteAll(List<Node> nodes) {
        List<Node> rewritten = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            rewritten.add(rewrite(node));
        }
        return rewritten;
    }

    /** The copy matches elsewhere than the group did, so it loses its anchors; references inside it become gaps. */
    private Node copyOf(int group, boolean ignoreCase) {
        List<Node> bodies = groupBodies.getOrDefault(group, List.of());
        if (bodies.isEmpty() || spend(bodies, MAX_COPIED_NODES) < 0) {
            return Node.anyBytes(0, Node.UNBOUNDED);
        }
        return new Widener(Map.of(), false, ignoreCase).rewrite(Node.choice(bodies));
    }

    /** Takes one from the allowance for each node, and stops once it is negative. */
    private static int spend(List<Node> nodes, int allowance) {
        int left = allowance;
        for (int i = 0; i < nodes.size() && left >= 0; i++) {
            left = spend(nodes.get(i).children(), left - 1);
        }
        return left;
    }
}
