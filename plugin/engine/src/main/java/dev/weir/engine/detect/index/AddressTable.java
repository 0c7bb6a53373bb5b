package dev.weir.engine.detect.index;

import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Finds the rules that list an IPv4 address, for block lists whose rules have nothing else to go by. */
public final class AddressTable {
    private static final int PAGE_BITS = 15;

    /** Where each stretch of addresses with the same rules starts, with the sign bit flipped so that ints sort. */
    final int[] edges;

    final RuleLists lists;

    /** Most addresses are far from any that is listed, which this shows with one read. */
    private final BitSet listedPages = new BitSet();

    AddressTable(int[] edges, RuleLists lists) {
        this.edges = edges;
        this.lists = lists;
        for (int i = 0; i < edges.length; i++) {
            if (lists.start(i) < lists.end(i)) {
                int last = i + 1 < edges.length ? edges[i + 1] - 1 : Integer.MAX_VALUE;
                listedPages.set(pageOf(edges[i]), pageOf(last) + 1);
            }
        }
    }

    static AddressTable of(Map<Integer, AddressSet> setsByRule) {
        // A rule's number marks where one of its ranges starts, and its complement where one has ended.
        List<long[]> changes = new ArrayList<>();
        setsByRule.forEach((rule, set) -> {
            for (AddressRange range : set.ranges()) {
                changes.add(new long[] {range.firstLow(), rule});
                changes.add(new long[] {range.lastLow() + 1, ~rule});
            }
        });
        changes.sort(Comparator.comparingLong(change -> change[0]));
        Map<Long, List<Integer>> stretches = new LinkedHashMap<>(Map.of(0L, List.of()));
        Set<Integer> open = new TreeSet<>();
        for (long[] change : changes) {
            int rule = (int) change[1];
            if (rule >= 0) {
                open.add(rule);
            } else {
                open.remove(~rule);
            }
            if (change[0] <= AddressRange.ALL_V4.lastLow()) {
                stretches.put(change[0], List.copyOf(open));
            }
        }
        int[] edges =
                stretches.keySet().stream().mapToInt(AddressTable::sortable).toArray();
        return new AddressTable(edges, RuleLists.pack(stretches.values()));
    }

    private static int pageOf(int sortable) {
        return (sortable ^ Integer.MIN_VALUE) >>> PAGE_BITS;
    }

    private static int sortable(long address) {
        return (int) address ^ Integer.MIN_VALUE;
    }

    /** Returns {@code found}, or a longer copy of it with the rules that list the address. */
    public int[] addRules(long address, int[] found) {
        if (!listedPages.get(pageOf(sortable(address)))) {
            return found;
        }
        int at = Arrays.binarySearch(edges, sortable(address));
        int list = at >= 0 ? at : -at - 2;
        int count = lists.end(list) - lists.start(list);
        if (count == 0) {
            return found;
        }
        int[] more = Arrays.copyOf(found, found.length + count);
        System.arraycopy(lists.rules, lists.start(list), more, found.length, count);
        return more;
    }
}
