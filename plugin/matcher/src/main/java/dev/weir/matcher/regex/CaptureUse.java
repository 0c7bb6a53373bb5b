package dev.weir.matcher.regex;

import dev.weir.automata.syntax.Node;
import java.util.BitSet;

/** Tells which captures the parts of a pattern read and write. */
final class CaptureUse {
    private CaptureUse() {}

    /** The groups that back references and conditions name. */
    static BitSet readBy(Node node) {
        BitSet groups = new BitSet();
        if (node instanceof Node.BackReference reference) {
            groups.set(reference.group());
        } else if (node instanceof Node.Captured captured) {
            groups.set(captured.group());
        }
        for (Node child : node.children()) {
            groups.or(readBy(child));
        }
        return groups;
    }

    /** Groups that capture on every way through the node; perhaps not all of those. */
    static BitSet alwaysWrittenBy(Node node) {
        BitSet groups = new BitSet();
        if (node instanceof Node.Group group) {
            groups.set(group.index());
        }
        if (node instanceof Node.Group
                || node instanceof Node.Sequence
                || node instanceof Node.Atomic
                || (node instanceof Node.Repeat repeat && repeat.min() > 0)) {
            for (Node child : node.children()) {
                groups.or(alwaysWrittenBy(child));
            }
        }
        return groups;
    }

    static boolean callsGroups(Node node) {
        return node instanceof Node.Call || node.children().stream().anyMatch(CaptureUse::callsGroups);
    }
}
