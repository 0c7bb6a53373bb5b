package dev.weir.spark.scan;

import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.pararegex.StateMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Maps each split from all of its possible first states, chains those maps on the driver to learn the true ones, and
 * then has each split report its matches.
 */
public final class SplitScan {
    private static final int MOST_SPLITS = 1 << 20;

    private SplitScan() {}

    /** Returns a row for each match, in no order: its pattern's line number and its end. */
    public static Dataset<Row> matches(SparkSession spark, TextFile patterns, String file, long splitBytes)
            throws IOException, InputException {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        List<Split> splits = split(file, splitBytes, hadoop.value());
        Broadcast<List<Group>> groups = context.broadcast(Group.compile(patterns));

        List<int[][]> maps = context.parallelize(splits, splits.size())
                .map(split -> split.last() ? new int[0][] : map(groups.value(), split, hadoop.value()))
                .collect();
        JavaRDD<Row> rows = context.parallelize(reduce(groups.value(), splits, maps), splits.size())
                .flatMap(start -> {
                    FSDataInputStream in = start._1().open(hadoop.value());
                    TaskContext.get()
                            .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(in));
                    return new Matching(groups.value(), start._1(), in, start._2());
                });
        return spark.createDataFrame(rows, StructType.fromDDL("pattern int, end long"));
    }

    private static List<Split> split(String file, long splitBytes, SerializableConfiguration hadoop)
            throws IOException {
        Path path = new Path(file);
        FileStatus status = path.getFileSystem(hadoop.value()).getFileStatus(path);
        if (!status.isFile()) {
            throw new IOException(file + ": is a folder, not a file");
        }
        long size = status.getLen();
        if (size / splitBytes > MOST_SPLITS) {
            throw new IOException(file + ": would make over " + MOST_SPLITS + " splits; raise --split-bytes");
        }
        List<Split> splits = new ArrayList<>();
        for (long from = 0; from < size || splits.isEmpty(); from += splitBytes) {
            long to = from + Math.min(splitBytes, size - from);
            splits.add(new Split(status.getPath().toString(), from, to, to == size));
        }
        return splits;
    }

    private static int[][] map(List<Group> groups, Split split, SerializableConfiguration hadoop) throws IOException {
        List<StateMap> maps =
                groups.stream().map(group -> new StateMap(group.automaton())).toList();
        byte[] piece = new byte[Split.PIECE_BYTES];
        try (FSDataInputStream in = split.open(hadoop)) {
            for (long offset = split.from(); offset < split.to(); offset += piece.length) {
                int length = split.read(in, offset, piece);
                maps.forEach(map -> map.feed(piece, 0, length));
            }
        }
        return maps.stream().map(StateMap::lastStates).toArray(int[][]::new);
    }

    /** Pairs each split with the state in which each automaton enters it. */
    private static List<Tuple2<Split, int[]>> reduce(List<Group> groups, List<Split> splits, List<int[][]> maps) {
        int[] states =
                groups.stream().mapToInt(group -> group.automaton().start()).toArray();
        List<Tuple2<Split, int[]>> starts = new ArrayList<>();
        for (int split = 0; split < splits.size(); split++) {
            starts.add(new Tuple2<>(splits.get(split), states.clone()));
            int[][] map = maps.get(split);
            for (int group = 0; group < map.length; group++) {
                int row = states[group] / groups.get(group).automaton().rowLength();
                states[group] = map[group][map[group].length == 1 ? 0 : row];
            }
        }
        return starts;
    }
}
