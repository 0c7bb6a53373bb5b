package dev.weir.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of ports, as sorted ranges that neither overlap nor touch. */
public final class PortSet {
    public static final int MAX_PORT = 65_535;
    public static final PortSet NONE = new PortSet(new int[0]);
    public static final PortSet ANY = range(0, MAX_PORT);

    /** Each range's first port, then the port after its last. */
    private final int[] edges;

    private final int hash;

    private PortSet(int[] edges) {
        this.edges = edges;
        this.hash = Arrays.hashCode(edges);
    }

    /** The ports from one to another, both included. */
    public static PortSet range(int first, int last) {
        if (first < 0 || first > last || last > MAX_PORT) {
            throw new IllegalArgumentException("not a port range: " + first + " to " + last);
        }
        return new PortSet(new int[] {first, last + 1});
    }

    public static PortSet union(List<PortSet> sets) {
        if (sets.size() == 1) {
            return sets.get(0);
        }
        BitSet ports = new BitSet();
        for (PortSet set : sets) {
            for (int i = 0; i < set.edges.length; i += 2) {
                ports.set(set.edges[i], set.edges[i + 1]);
            }
        }
        int count = 0;
        int[] edges = new int[2];
        for (int port = ports.nextSetBit(0); port >= 0; port = ports.nextSetBit(edges[count - 1])) {
            edges = count < edges.length ? edges : Arrays.copyOf(edges, 2 * count);
            edges[count++] = port;
            edges[count++] = ports.nextClearBit(port);
        }
        return new PortSet(Arrays.copyOf(edges, count));
    }

    public PortSet complement() {
        int[] all = new int[edges.length + 2];
        System.arraycopy(edges, 0, all, 1, edges.length);
        all[all.length - 1] = MAX_PORT + 1;
        int from = contains(0) ? 2 : 0;
        int to = contains(MAX_PORT) ? all.length - 2 : all.length;
        return new PortSet(Arrays.copyOfRange(all, from, to));
    }

    public PortSet minus(PortSet other) {
        return union(List.of(complement(), other)).complement();
    }

    public boolean contains(int port) {
        int at = Arrays.binarySearch(edges, port);
        return ((at >= 0 ? at + 1 : -at - 1) & 1) == 1;
    }

    public boolean isAny() {
        return edges.length == 2 && edges[0] == 0 && edges[1] > MAX_PORT;
    }

    public boolean isEmpty() {
        return edges.length == 0;
    }

    public int rangeCount() {
        return edges.length / 2;
    }

    public int first(int range) {
        return edges[2 * range];
    }

    public int last(int range) {
        return edges[2 * range + 1] - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PortSet that && hash == that.hash && Arrays.equals(edges, that.edges);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The set as rules write it. */
    @Override
    public String toString() {
        List<String> ranges = new ArrayList<>();
        for (int i = 0; i < rangeCount(); i++) {
            ranges.add(first(i) == last(i) ? Integer.toString(first(i)) : first(i) + ":" + last(i));
        }
        return isAny() ? "any" : "[" + String.join(",", ranges) + "]";
    }
}
