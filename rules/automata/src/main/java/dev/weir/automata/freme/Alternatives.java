package dev.weir.automata.freme;

import dev.weir.automata.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Multiplies a pattern's choices out where one stands in the way of a good word: {@code (GET|PUT) /a} becomes two
 * lists of items. Other choices stay as they are, and the number of lists is capped, so growth stays linear.
 */
final class Alternatives {
    private static final int MAX_LISTS = 128;
    private static final int MAX_ITEMS = 100_000;
    /** A word of this many bytes gains little from growing. */
    private static final int LONG_ENOUGH = 5;

    private Alternatives() {}

    static List<List<Node>> of(Node pattern) {
        List<List<Node>> lists = new ArrayList<>();
        lists.add(Items.of(List.of(Node.anyBytes(0, Node.UNBOUNDED), pattern)));
        int items = 0;
        for (int i = 0; i < lists.size(); ) {
            List<Node> list = lists.get(i);
            int at = obstacle(list);
            List<Node> options = at < 0 ? List.of() : options(list.get(at));
            long added = (long) options.size() * list.size();
            // A choice that is the whole pattern only adds its options up; any other multiplies them.
            boolean whole = at == list.size() - 1 && at <= 1;
            if (at < 0 || (!whole && (lists.size() + options.size() > MAX_LISTS || items + added > MAX_ITEMS))) {
                i++;
                continue;
            }
            items += (int) added;
            lists.set(i, replaced(list, at, options.get(0)));
            for (Node option : options.subList(1, options.size())) {
                lists.add(replaced(list, at, option));
            }
        }
        return lists;
    }

    /** Returns the first choice that hides a wide gap, or cuts short the word after one or at the start; or -1. */
    private static int obstacle(List<Node> items) {
        int wanted = LONG_ENOUGH;
        for (int i = 0; i < items.size(); i++) {
            Node item = items.get(i);
            if (item instanceof Node.OneByte) {
                wanted--;
            } else if (Items.isGap(item)) {
                wanted = i == 0 || Items.span(item) > Cutter.NARROW_GAP ? LONG_ENOUGH : 0;
            } else if (!options(item).isEmpty() && (wanted > 0 || hidesWideGap(item))) {
                return i;
            } else {
                wanted = 0;
            }
        }
        return -1;
    }

    private static boolean hidesWideGap(Node node) {
        return Items.span(node) > Cutter.NARROW_GAP || node.children().stream().anyMatch(Alternatives::hidesWideGap);
    }

    private static List<Node> options(Node item) {
        if (item instanceof Node.Repeat repeat && repeat.min() == 0 && repeat.max() == 1) {
            return List.of(repeat.body(), Node.empty());
        }
        return item instanceof Node.Choice choice ? choice.options() : List.of();
    }

    private static List<Node> replaced(List<Node> items, int at, Node option) {
        List<Node> copy = new ArrayList<>(items);
        copy.set(at, option);
        return Items.of(copy);
    }
}
