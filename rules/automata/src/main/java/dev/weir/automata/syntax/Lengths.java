package dev.weir.automata.syntax;

/** Bounds on how many bytes a node consumes. Sums stop at {@link Node#UNBOUNDED}. */
public final class Lengths {
    private Lengths() {}

    /** Returns a length that no match is shorter than. */
    public static int min(Node node) {
        return bound(node, false);
    }

    /** Returns a length that no match is longer than, or {@link Node#UNBOUNDED}. */
    public static int max(Node node) {
        return bound(node, true);
    }

    private static int bound(Node node, boolean upper) {
        if (node instanceof Node.OneByte) {
            return 1;
        } else if (node instanceof Node.Repeat repeat) {
            return capped((long) bound(repeat.body(), upper) * (upper ? repeat.max() : repeat.min()));
        } else if (node instanceof Node.Choice choice) {
            int extreme = upper ? 0 : Node.UNBOUNDED;
            for (Node option : choice.options()) {
                extreme = extreme(extreme, bound(option, upper), upper);
            }
            return extreme;
        } else if (node instanceof Node.Conditional conditional) {
            return extreme(bound(conditional.yes(), upper), bound(conditional.no(), upper), upper);
        } else if (node instanceof Node.BackReference || node instanceof Node.Call) {
            return upper ? Node.UNBOUNDED : 0;
        } else if (node instanceof Node.Look) {
            return 0;
        }
        long sum = 0;
        for (Node child : node.children()) {
            sum += bound(child, upper);
        }
        return capped(sum);
    }

    private static int extreme(int first, int second, boolean upper) {
        return upper ? Math.max(first, second) : Math.min(first, second);
    }

    private static int capped(long length) {
        return (int) Math.min(length, Node.UNBOUNDED);
    }
}
