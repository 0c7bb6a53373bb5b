package dev.weir.gpu.tables;

import dev.weir.automata.filter.ByteOdds;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.table.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An NFA as iNFAnt stores it: for each byte value, the pairs of (source, target), sorted by source. Optimised, the
 * states are put in compatibility groups by the one byte that leads to them, and numbered group by group, the likeliest
 * first, so that the highest active state is seldom high.
 */
final class DeviceNfa {
    private static final int OVERLAP = 0;
    /** The group of each byte value. Common bytes have low groups. */
    private static final int[] GROUP_OF_BYTE = groupsByFrequency();

    private final NfaGraph graph;
    private final boolean optimised;
    private final int[] groupOf;
    private final int[] stateOfNumber;
    private final int[] numberOf;

    DeviceNfa(NfaGraph graph, boolean optimised) {
        this.graph = graph;
        this.optimised = optimised;
        groupOf = optimised ? compatibilityGroups() : new int[graph.size()];
        int[] depth = optimised ? depths() : new int[graph.size()];
        stateOfNumber = IntStream.range(0, graph.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(state -> groupOf[state])
                        .thenComparingInt(state -> depth[state]))
                .mapToInt(Integer::intValue)
                .toArray();
        numberOf = new int[graph.size()];
        for (int number = 0; number < numberOf.length; number++) {
            numberOf[stateOfNumber[number]] = number;
        }
    }

    int numberOf(int state) {
        return numberOf[state];
    }

    /** Returns the shared memory that a group needs. */
    int sharedBytes() {
        return (Layout.NFA_CONTROL_INTS + 2 * words()) * Integer.BYTES;
    }

    /** Returns the ints in a vector of states. */
    int words() {
        return (graph.size() + Integer.SIZE - 1) / Integer.SIZE;
    }

    void writeTo(TableBuffer out) throws TooLargeException {
        int groups = optimised ? Layout.NFA_GROUPS : 1;
        int[] starts = new int[Layout.ALPHABET * groups + 1];
        out.require(2
                * graph.edges.stream()
                        .flatMap(List::stream)
                        .mapToLong(edge -> edge.set().size())
                        .sum());
        forEachTransition(groups, (list, source, target) -> starts[list + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int transitions = out.reserve(2L * starts[starts.length - 1]);
        int[] next = starts.clone();
        forEachTransition(groups, (list, source, target) -> {
            out.set(transitions + 2 * next[list], source);
            out.set(transitions + 2 * next[list]++ + 1, target);
        });
        out.set(Layout.T_NFA_WORDS, words());
        out.set(Layout.T_NFA_OPTIMISED, optimised ? 1 : 0);
        out.set(Layout.T_NFA_TRANSITIONS, transitions);
        out.set(Layout.T_NFA_KEPT_WORDS, graph.keptStates.size() / Long.SIZE);
        out.name(Layout.T_NFA_STARTS, starts);
        out.name(Layout.T_NFA_GROUP_OF, GROUP_OF_BYTE);
        out.name(Layout.T_NFA_PERSISTENT, persistentStates());
        out.name(
                Layout.T_NFA_KEPT_STATES,
                Arrays.stream(graph.keptStates.toArray()).map(this::numberOf).toArray());
    }

    private interface TransitionVisitor {
        void visit(int list, int source, int target);
    }

    private void forEachTransition(int groups, TransitionVisitor visitor) {
        for (int state : stateOfNumber) {
            for (NfaGraph.Edge edge : graph.edges.get(state)) {
                int target = edge.target() < 0 ? edge.target() : numberOf[edge.target()];
                ByteSet set = persists(state, edge) ? ByteSet.NONE : edge.set();
                for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
                    visitor.visit(value * groups + groupOf[state], numberOf[state], target);
                }
            }
        }
    }

    private static boolean persists(int state, NfaGraph.Edge edge) {
        return edge.target() == state && edge.set().isAll();
    }

    private int[] persistentStates() {
        int[] bits = new int[words()];
        for (int state = 0; state < graph.size(); state++) {
            for (NfaGraph.Edge edge : graph.edges.get(state)) {
                bits[numberOf[state] / Integer.SIZE] |= persists(state, edge) ? 1 << numberOf[state] : 0;
            }
        }
        return bits;
    }

    private int[] compatibilityGroups() {
        ByteSet[] incoming = new ByteSet[graph.size()];
        Arrays.setAll(incoming, state -> graph.entries.get(state) ? ByteSet.ALL : ByteSet.NONE);
        graph.edges.stream()
                .flatMap(List::stream)
                .filter(edge -> edge.target() >= 0)
                .forEach(edge -> incoming[edge.target()] = incoming[edge.target()].union(edge.set()));
        return Arrays.stream(incoming)
                .mapToInt(set -> set.size() == 1 ? GROUP_OF_BYTE[set.next(0)] : OVERLAP)
                .toArray();
    }

    /** Breadth first, from the root and the other entries. */
    private int[] depths() {
        int[] depth = new int[graph.size()];
        IntList queue = new IntList();
        queue.add(Layout.ROOT);
        graph.entries.stream().forEach(queue::add);
        for (int i = 0; i < queue.size(); i++) {
            for (NfaGraph.Edge edge : graph.edges.get(queue.get(i))) {
                if (edge.target() > Layout.ROOT && depth[edge.target()] == 0) {
                    depth[edge.target()] = depth[queue.get(i)] + 1;
                    queue.add(edge.target());
                }
            }
        }
        return depth;
    }

    private static int[] groupsByFrequency() {
        List<Integer> commonestFirst = IntStream.range(0, Layout.ALPHABET)
                .boxed()
                .sorted(Comparator.comparingDouble(value -> -ByteOdds.of(List.of(ByteSet.of(value)))))
                .toList();
        return IntStream.range(0, Layout.ALPHABET)
                .map(value -> 1 + commonestFirst.indexOf(value))
                .toArray();
    }
}
