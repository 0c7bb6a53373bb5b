package dev.weir.spark.replay;

import dev.weir.engine.base.Counters;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;

/** What tasks have to tell the user. A task that ran twice is heard once. */
final class Remarks implements Serializable {
    private static final long serialVersionUID = 1L;

    private final CollectionAccumulator<String> warnings;
    private final CollectionAccumulator<TaskLoss> losses;

    private record TaskLoss(int partition, long count, String explanation) implements Serializable {}

    Remarks(SparkSession spark) {
        warnings = spark.sparkContext().collectionAccumulator();
        losses = spark.sparkContext().collectionAccumulator();
    }

    void warn(String line) {
        warnings.add(line);
    }

    void lose(int partition, Counters.Loss loss) {
        losses.add(new TaskLoss(partition, loss.count(), loss.explanation()));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(new TreeSet<>(warnings.value()));
        Map<String, Long> totals = new TreeMap<>();
        new HashSet<>(losses.value()).forEach(loss -> totals.merge(loss.explanation(), loss.count(), Long::sum));
        totals.forEach((explanation, count) -> lines.add(count + " " + explanation));
        return lines;
    }
}
