package dev.weir.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of IPv4 and IPv6 addresses, as sorted {@link AddressRange}s that neither overlap nor touch. */
public final class AddressSet {
    public static final AddressSet NONE = of(List.of());
    public static final AddressSet ANY = of(List.of(AddressRange.ALL_V4, AddressRange.ALL_V6));

    private final List<AddressRange> ranges;
    /** Each IPv4 range's first address, then the address after its last: most packets search only this. */
    private final long[] v4Edges;

    private final int hash;

    private AddressSet(List<AddressRange> sorted) {
        ranges = List.copyOf(sorted);
        long[] edges = new long[2 * sorted.size()];
        int count = 0;
        long sum = 0;
        for (AddressRange range : sorted) {
            if (!range.v6()) {
                edges[count++] = range.firstLow();
                edges[count++] = range.lastLow() + 1;
            }
            sum = 31 * (31 * sum + range.firstHigh() + range.firstLow()) + range.lastLow();
        }
        v4Edges = Arrays.copyOf(edges, count);
        hash = Long.hashCode(sum);
    }

    /** The addresses in any of the ranges, which may overlap and come in any order. */
    public static AddressSet of(List<AddressRange> ranges) {
        List<AddressRange> sorted = new ArrayList<>(ranges);
        Collections.sort(sorted);
        List<AddressRange> merged = new ArrayList<>();
        for (AddressRange next : sorted) {
            AddressRange last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null || !reaches(last, next)) {
                merged.add(next);
            } else if (AddressRange.compare(next.lastHigh(), next.lastLow(), last.lastHigh(), last.lastLow()) > 0) {
                merged.set(
                        merged.size() - 1,
                        new AddressRange(
                                last.v6(), last.firstHigh(), last.firstLow(), next.lastHigh(), next.lastLow()));
            }
        }
        return new AddressSet(merged);
    }

    private static boolean reaches(AddressRange range, AddressRange next) {
        long afterLow = range.lastLow() + 1;
        long afterHigh = afterLow == 0 ? range.lastHigh() + 1 : range.lastHigh();
        boolean wrapped = afterHigh == 0 && afterLow == 0;
        return range.v6() == next.v6()
                && (wrapped || AddressRange.compare(next.firstHigh(), next.firstLow(), afterHigh, afterLow) <= 0);
    }

    public static AddressSet union(List<AddressSet> sets) {
        if (sets.size() == 1) {
            return sets.get(0);
        }
        List<AddressRange> all = new ArrayList<>();
        for (AddressSet set : sets) {
            all.addAll(set.ranges);
        }
        return of(all);
    }

    /** All other addresses, of both versions. */
    public AddressSet complement() {
        List<AddressRange> gaps = new ArrayList<>();
        addGaps(AddressRange.ALL_V4, gaps);
        addGaps(AddressRange.ALL_V6, gaps);
        return new AddressSet(gaps);
    }

    private void addGaps(AddressRange all, List<AddressRange> gaps) {
        long high = 0;
        long low = 0;
        for (AddressRange range : ranges) {
            if (range.v6() != all.v6()) {
                continue;
            }
            if (range.firstHigh() != high || range.firstLow() != low) {
                long beforeHigh = range.firstLow() == 0 ? range.firstHigh() - 1 : range.firstHigh();
                gaps.add(new AddressRange(all.v6(), high, low, beforeHigh, range.firstLow() - 1));
            }
            if (range.lastHigh() == all.lastHigh() && range.lastLow() == all.lastLow()) {
                return;
            }
            low = range.lastLow() + 1;
            high = low == 0 ? range.lastHigh() + 1 : range.lastHigh();
        }
        gaps.add(new AddressRange(all.v6(), high, low, all.lastHigh(), all.lastLow()));
    }

    public AddressSet minus(AddressSet other) {
        return union(List.of(complement(), other)).complement();
    }

    /** Tests an address, given as {@link AddressRange} describes. For IPv4, only the low 32 bits are read. */
    public boolean contains(boolean v6, long high, long low) {
        return v6 ? containsV6(high, low) : containsV4((int) low);
    }

    public boolean containsV4(int address) {
        int at = Arrays.binarySearch(v4Edges, Integer.toUnsignedLong(address));
        return ((at >= 0 ? at + 1 : -at - 1) & 1) == 1;
    }

    public boolean containsV6(long high, long low) {
        int from = v4Edges.length / 2;
        int to = ranges.size();
        while (from < to) {
            int middle = (from + to) >>> 1;
            AddressRange range = ranges.get(middle);
            if (AddressRange.compare(high, low, range.firstHigh(), range.firstLow()) < 0) {
                to = middle;
            } else if (AddressRange.compare(high, low, range.lastHigh(), range.lastLow()) > 0) {
                from = middle + 1;
            } else {
                return true;
            }
        }
        return false;
    }

    /** The ranges in order, those of IPv4 first. */
    public List<AddressRange> ranges() {
        return ranges;
    }

    public boolean isAny() {
        return equals(ANY);
    }

    public boolean isEmpty() {
        return ranges.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof AddressSet that) || hash != that.hash || ranges.size() != that.ranges.size()) {
            return false;
        }
        // A record's own equals is linked at its first call, which would slow every start.
        for (int i = 0; i < ranges.size(); i++) {
            if (ranges.get(i).compareTo(that.ranges.get(i)) != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The set as rules write it. */
    @Override
    public String toString() {
        return isAny() ? "any" : ranges.toString().replace(" ", "");
    }
}
