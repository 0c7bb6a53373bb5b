package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.util.List;

/** Works out guards: the set that the next byte must be in, if there is a next byte, for a match to be possible. */
final class Guards {
    private Guards() {}

    /** Returns the guard of a node and what comes after it, whose own guard is {@code follow}. */
    static ByteSet of(Node node, ByteSet follow) {
        if (node instanceof Node.OneByte one) {
            return one.set();
        } else if (node instanceof Node.Repeat repeat) {
            ByteSet body = of(repeat.body(), follow);
            return repeat.min() == 0 ? body.union(follow) : body;
        } else if (node instanceof Node.Choice choice) {
            ByteSet union = ByteSet.NONE;
            for (Node option : choice.options()) {
                union = union.union(of(option, follow));
            }
            return union;
        } else if (node instanceof Node.Conditional conditional) {
            return of(conditional.yes(), follow).union(of(conditional.no(), follow));
        } else if (node instanceof Node.Anchor anchor) {
            return ofAnchor(anchor, follow);
        } else if (node instanceof Node.BackReference || node instanceof Node.Call) {
            return ByteSet.ALL;
        }
        return node instanceof Node.Look ? follow : ofSequence(node.children(), follow);
    }

    private static ByteSet ofAnchor(Node.Anchor anchor, ByteSet follow) {
        if (anchor == Node.Anchor.END) {
            return ByteSet.NONE;
        }
        return anchor == Node.Anchor.LINE_END || anchor == Node.Anchor.END_OR_FINAL_NEWLINE ? ByteSet.NEWLINE : follow;
    }

    private static ByteSet ofSequence(List<Node> items, ByteSet follow) {
        int last = 0;
        while (last < items.size() - 1 && !(items.get(last) instanceof Node.OneByte)) {
            last++;
        }
        ByteSet guard = follow;
        for (int i = Math.min(last, items.size() - 1); i >= 0; i--) {
            guard = of(items.get(i), guard);
        }
        return guard;
    }
}
