package dev.weir.automata.nfa;

import dev.weir.automata.syntax.Node;
import java.util.List;
import java.util.function.Predicate;

/** Where a pattern has anchors, and where it can match without taking a byte. */
public final class Anchors {
    private Anchors() {}

    public static boolean occurIn(Node node) {
        return node instanceof Node.Anchor
                || (!(node instanceof Node.OneByte) && any(node.children(), Anchors::occurIn));
    }

    /** Tells whether a match can only be known from what follows it. */
    public static boolean looksPastEnd(Node node) {
        return occurIn(node) && (endsInLookAhead(node) || hasFinalNewlineTest(node));
    }

    /** Tells whether the node can match no bytes, if its anchors hold. */
    public static boolean mayBeEmpty(Node node) {
        return matchesEmpty(node, true);
    }

    /** Tells whether the node can match no bytes, wherever it stands. */
    public static boolean isOptional(Node node) {
        return matchesEmpty(node, false);
    }

    public static boolean isStart(Node node) {
        return node == Node.Anchor.START || node == Node.Anchor.SEARCH_START;
    }

    private static boolean matchesEmpty(Node node, boolean anchorsHold) {
        if (node instanceof Node.OneByte) {
            return false;
        } else if (node instanceof Node.Repeat repeat) {
            return repeat.min() == 0 || matchesEmpty(repeat.body(), anchorsHold);
        } else if (node instanceof Node.Choice choice) {
            return any(choice.options(), option -> matchesEmpty(option, anchorsHold));
        } else if (node instanceof Node.Sequence || node instanceof Node.Group) {
            return !any(node.children(), child -> !matchesEmpty(child, anchorsHold));
        }
        return anchorsHold && node instanceof Node.Anchor;
    }

    private static boolean hasFinalNewlineTest(Node node) {
        return node == Node.Anchor.END_OR_FINAL_NEWLINE || any(node.children(), Anchors::hasFinalNewlineTest);
    }

    private static boolean endsInLookAhead(Node node) {
        if (!(node instanceof Node.Sequence sequence)) {
            return node instanceof Node.Anchor ? !isStart(node) : any(node.children(), Anchors::endsInLookAhead);
        }
        for (int i = sequence.items().size() - 1; i >= 0; i--) {
            Node item = sequence.items().get(i);
            if (endsInLookAhead(item)) {
                return true;
            } else if (!mayBeEmpty(item)) {
                break;
            }
        }
        return false;
    }

    private static boolean any(List<Node> nodes, Predicate<Node> test) {
        for (Node node : nodes) {
            if (test.test(node)) {
                return true;
            }
        }
        return false;
    }
}
