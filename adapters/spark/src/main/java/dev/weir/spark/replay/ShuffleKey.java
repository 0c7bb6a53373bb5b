package dev.weir.spark.replay;

import java.io.Serializable;
import org.apache.spark.Partitioner;

/** Sends a record to a partition, and sorts it there by its place, then by {@code serial}. */
record ShuffleKey(int partition, Place place, long serial) implements Comparable<ShuffleKey>, Serializable {
    @Override
    public int compareTo(ShuffleKey other) {
        int order = place.compareTo(other.place);
        return order != 0 ? order : Long.compare(serial, other.serial);
    }

    /** Obeys the keys. */
    static final class Router extends Partitioner {
        private static final long serialVersionUID = 1L;

        private final int partitions;

        Router(int partitions) {
            this.partitions = partitions;
        }

        @Override
        public int numPartitions() {
            return partitions;
        }

        @Override
        public int getPartition(Object key) {
            return ((ShuffleKey) key).partition();
        }
    }
}
