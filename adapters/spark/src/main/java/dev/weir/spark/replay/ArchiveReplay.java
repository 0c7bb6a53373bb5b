package dev.weir.spark.replay;

import com.google.common.collect.AbstractIterator;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.output.Output;
import dev.weir.engine.pipeline.Feed;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.config.PortableSettings;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Rule;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One replay of an archive. Making it compiles and broadcasts the rules; the work is done when its alerts are used. */
public final class ArchiveReplay {
    private static final String CHECKSUMS = "pcap-file.checksum-checks";
    private static final int MOST_NAMED_SIDS = 20;
    private static final String EVE_MEMBERS =
            "proto string, src_ip string, src_port int, dest_ip string, dest_port int,"
                    + " app_proto string, alert struct<signature_id: long, signature: string, severity: int>";

    private final SparkSession spark;
    private final Broadcast<Job> broadcast;
    private final Remarks remarks;
    private final int activeRules;

    /**
     * What to replay, and how.
     *
     * @param rules a rule file, folder or glob on the driver, or null for those of the settings
     * @param archive a file, folder or glob on any Hadoop file system
     * @param byTime whether files are merged by packet time, or else joined in the order of their names
     */
    public record Request(
            YamlSettings settings, @Nullable String rules, String archive, int partitions, boolean byTime) {}

    public ArchiveReplay(SparkSession spark, Request request) throws IOException, InputException {
        this.spark = spark;
        remarks = new Remarks(spark);
        Archive archive = Archive.list(request.archive(), spark.sparkContext().hadoopConfiguration());
        RuleLoader loader = new RuleLoader(request.settings(), Catalog.standard());
        PortableRules rules = PortableRules.compile(loader, loader.read(request.rules(), List.of()));
        Map<String, String> values = PortableSettings.of(request.settings());
        if (values.getOrDefault(CHECKSUMS, "auto").equalsIgnoreCase("auto")) {
            values.put(CHECKSUMS, archive.hasOffloadedChecksums(request.settings()) ? "no" : "yes");
        }
        Job job = new Job(archive, rules, values, request.partitions(), request.byTime(), ZoneId.systemDefault());
        CompiledRules compiled = rules.restore(job.settings());
        loader.setupDiagnostics().forEach(diagnostic -> remarks.warn(diagnostic.headline()));
        compiled.diagnostics().forEach(diagnostic -> remarks.warn(diagnostic.headline()));
        activeRules = compiled.ruleset().active();
        if (activeRules == 0) {
            throw new InputException("rules", String.join("; ", "none is active", String.join("; ", remarks.lines())));
        }
        if (request.partitions() > 1) {
            warnOfHostBits(compiled.ruleset());
        }
        // A bad setting should show here, not in every task.
        List<Output> outputs = List.of(new MatchQueue(job, 0));
        new Feed(job.settings(), Catalog.standard(), new Counters(), outputs, remarks::warn, compiled.ruleset())
                .finish();
        broadcast = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(job);
    }

    /** A row for each alert, in no order. The column {@code eve} holds the whole record. */
    public Dataset<Row> alerts() {
        JavaRDD<Row> rows = judge(inspect(cut(), broadcast, remarks), broadcast, remarks);
        return spark.createDataFrame(rows, StructType.fromDDL("micros long, file string, eve string"))
                .selectExpr("*", "from_json(eve, '" + EVE_MEMBERS + "') as members")
                .selectExpr(
                        "timestamp_micros(micros) as timestamp",
                        "members.alert.signature_id as sid",
                        "members.alert.signature",
                        "members.alert.severity",
                        "members.proto",
                        "members.src_ip",
                        "members.src_port",
                        "members.dest_ip",
                        "members.dest_port",
                        "members.app_proto",
                        "file",
                        "eve");
    }

    public int activeRules() {
        return activeRules;
    }

    /** Bad rules and, once the alerts have been used, damaged files and whatever went uninspected. */
    public List<String> warnings() {
        return remarks.lines();
    }

    private JavaPairRDD<ShuffleKey, byte[]> cut() {
        Broadcast<Job> job = broadcast;
        Remarks told = remarks;
        int files = job.value().archive().files().size();
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(IntStream.range(0, files).boxed().toList(), files)
                .flatMapToPair(file -> new Cutting(job.value(), file, told::warn));
    }

    private static JavaPairRDD<ShuffleKey, Match> inspect(
            JavaPairRDD<ShuffleKey, byte[]> blocks, Broadcast<Job> job, Remarks remarks) {
        return shuffled(blocks, job).mapPartitionsToPair(sorted -> {
            int partition = TaskContext.getPartitionId();
            return new Inspecting(job.value(), partition, sorted, remarks::warn, loss -> remarks.lose(partition, loss));
        });
    }

    private static JavaRDD<Row> judge(JavaPairRDD<ShuffleKey, Match> matches, Broadcast<Job> job, Remarks remarks) {
        return shuffled(matches, job).values().mapPartitions(sorted -> new AbstractIterator<Row>() {
            private final Counters counters = new Counters();
            private final SharedState thresholds = new SharedState(job.value().settings(), counters);

            @Override
            protected @Nullable Row computeNext() {
                while (sorted.hasNext()) {
                    Match match = sorted.next();
                    if (match.isAdmittedBy(thresholds)) {
                        return RowFactory.create(match.micros(), match.file(), match.json());
                    }
                }
                // Negative, to stand apart from the inspecting task of the same number.
                counters.losses().forEach(loss -> remarks.lose(~TaskContext.getPartitionId(), loss));
                return endOfData();
            }
        });
    }

    private static <V> JavaPairRDD<ShuffleKey, V> shuffled(JavaPairRDD<ShuffleKey, V> records, Broadcast<Job> job) {
        return records.repartitionAndSortWithinPartitions(
                new ShuffleKey.Router(job.value().partitions()));
    }

    private void warnOfHostBits(Ruleset ruleset) {
        List<Long> sids = IntStream.range(0, ruleset.size())
                .mapToObj(ruleset::source)
                .filter(ArchiveReplay::readsHostBit)
                .map(rule -> rule.info().sid())
                .sorted()
                .toList();
        if (!sids.isEmpty()) {
            remarks.warn(sids.size() + " rules read a host's bits, and see only those set in their own partition;"
                    + " --partitions 1 is exact. Among them: "
                    + sids.subList(0, Math.min(sids.size(), MOST_NAMED_SIDS)));
        }
    }

    private static boolean readsHostBit(Rule rule) {
        return rule.conditions().stream()
                .anyMatch(condition -> condition instanceof Condition.Bits bits
                        && (bits.scope() == BitScope.SOURCE_HOST || bits.scope() == BitScope.DESTINATION_HOST));
    }
}
