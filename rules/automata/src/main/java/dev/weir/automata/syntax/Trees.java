package dev.weir.automata.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Questions about a whole syntax tree. */
public final class Trees {
    private Trees() {}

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
}
