package dev.weir.engine.base;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * All the counters of one engine, by dotted name. Each thread asks for counters of its own when it is set up, and
 * counters with the same name are summed when read.
 */
public final class Counters {
    private final Queue<Counter> all = new ConcurrentLinkedQueue<>();

    /** A count with one writer. Readers on other threads may see it a moment late. */
    public static final class Counter {
        private final String name;
        private final String loss;
        private long value;

        private Counter(String name, String loss) {
            this.name = name;
            this.loss = loss;
        }

        public String name() {
            return name;
        }

        /** What follows the count of a loss, or else empty. */
        public String explanation() {
            return loss;
        }

        public void increment() {
            value++;
        }

        public void add(long amount) {
            value += amount;
        }

        public long value() {
            return value;
        }
    }

    /** Something that went uninspected: how much, and a phrase that says what, why and the remedy. */
    public record Loss(long count, String explanation) {}

    public Counter counter(String name) {
        return loss(name, "");
    }

    /**
     * A counter of something that went uninspected, for the closing summary.
     *
     * @param explanation what follows the count, as in "packets had bad checksums; use -k none to inspect them"
     */
    public Counter loss(String name, String explanation) {
        Counter counter = new Counter(name, explanation);
        all.add(counter);
        return counter;
    }

    public SortedMap<String, Long> totals() {
        SortedMap<String, Long> totals = new TreeMap<>();
        all.forEach(counter -> totals.merge(counter.name, counter.value, Long::sum));
        return totals;
    }

    public long total(String name) {
        long total = 0;
        for (Counter counter : all) {
            total += counter.name.equals(name) ? counter.value : 0;
        }
        return total;
    }

    /** The counters that {@link #loss} has made so far. */
    public List<Counter> lossCounters() {
        return all.stream().filter(counter -> !counter.loss.isEmpty()).toList();
    }

    public List<Loss> losses() {
        Map<String, Long> totals = new TreeMap<>();
        all.stream()
                .filter(counter -> !counter.loss.isEmpty() && counter.value > 0)
                .forEach(counter -> totals.merge(counter.loss, counter.value, Long::sum));
        return totals.entrySet().stream()
                .map(total -> new Loss(total.getValue(), total.getKey()))
                .toList();
    }
}
