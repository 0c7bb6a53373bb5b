package dev.weir.spark;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Sums what the tasks cost, for sizing a cluster. It is complete once Spark has stopped. */
final class Costs extends SparkListener {
    private final Map<Integer, Long> nanosByStage = new TreeMap<>();
    private long shuffledBytes;

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
        TaskMetrics metrics = task.taskMetrics();
        if (metrics != null) {
            nanosByStage.merge(task.stageId(), metrics.executorCpuTime(), Long::sum);
            shuffledBytes += metrics.shuffleWriteMetrics().bytesWritten();
        }
    }

    @Override
    public synchronized String toString() {
        List<String> seconds = nanosByStage.values().stream()
                .map(nanos -> String.format(Locale.ROOT, "%.1f", nanos / 1e9))
                .toList();
        return String.join(" + ", seconds) + " CPU seconds in tasks, by stage; " + shuffledBytes + " bytes shuffled";
    }
}
