package dev.weir.spark;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Texts;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.spark.replay.ArchiveReplay;
import dev.weir.spark.scan.SplitScan;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code weir-spark.jar}. Without a master, it starts a local one on loopback. */
@Command(name = "weir-spark", description = "Runs Weir on Apache Spark.")
public final class SparkMain {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int PARTITIONS_FOR_EACH_CORE = 4;
    private static final int MOST_PARTITIONS = 100_000;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private final Costs costs = new Costs();
    private final PrintStream out;
    private final PrintStream err;
    private final CommandLine parser;
    private @Nullable SparkSession started;

    enum Format {
        EVE,
        PARQUET
    }

    enum Order {
        TIME,
        NAME
    }

    /** The flags of {@code replay}. */
    static final class ReplayFlags {
        @Option(
                names = "-r",
                required = true,
                paramLabel = "ARCHIVE",
                description = "A file, folder or glob, as Hadoop names it.")
        String archive = "";

        @Option(names = "-S", paramLabel = "RULES", description = "Load only this rule file, folder or glob.")
        @Nullable
        String rules;

        @Option(names = "-c", paramLabel = "YAML", description = "A suricata.yaml.")
        @Nullable
        Path yaml;

        @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a setting.")
        List<String> overrides = new ArrayList<>();

        @Option(names = "-o", paramLabel = "DIR", description = "A new folder for the alerts; else they are printed.")
        @Nullable
        String output;

        @Option(names = "--format", paramLabel = "eve|parquet", description = "Of the files under -o.")
        Format format = Format.EVE;

        @Option(
                names = "--order",
                paramLabel = "time|name",
                description = "Merge the files by time, or join them by name.")
        Order order = Order.TIME;

        @Option(names = "--partitions", paramLabel = "N", description = "How many engines share the traffic.")
        @Nullable
        Integer partitions;
    }

    SparkMain(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
        parser = new CommandLine(this);
    }

    public static void main(String[] args) {
        System.exit(new SparkMain(System.out, System.err).run(args));
    }

    /** Returns the exit status. */
    int run(String... args) {
        parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure));
        int status = parser.execute(args);
        if (started != null) {
            started.stop();
            if (status == 0) {
                err.println("Cost: " + costs);
            }
        }
        return status;
    }

    @Command(name = "replay", description = "Inspect an archive of captures.")
    void replay(@Mixin ReplayFlags flags) throws IOException, InputException {
        require(
                flags.partitions == null || (flags.partitions > 0 && flags.partitions <= MOST_PARTITIONS),
                "--partitions takes a number from 1 to " + MOST_PARTITIONS);
        require(flags.format == Format.EVE || flags.output != null, "--format parquet needs -o");
        YamlSettings settings = YamlSettings.load(flags.yaml, flags.overrides);
        SparkSession spark = session();
        int partitions = Objects.requireNonNullElse(
                flags.partitions,
                PARTITIONS_FOR_EACH_CORE * spark.sparkContext().defaultParallelism());
        ArchiveReplay replay = new ArchiveReplay(
                spark,
                new ArchiveReplay.Request(settings, flags.rules, flags.archive, partitions, flags.order == Order.TIME));
        if (flags.format == Format.PARQUET) {
            replay.alerts().write().parquet(flags.output);
        } else {
            writeLines(
                    replay.alerts().select("timestamp", "eve").sort("timestamp").select("eve"), flags.output);
        }
        replay.warnings().forEach(line -> err.println("weir: warning: " + Texts.printable(line)));
        err.println("Rules: " + replay.activeRules() + " active");
    }

    @Command(name = "scan", description = "Find patterns in one huge file; each line is PATTERN:END.")
    void scan(
            @Option(names = "-f", required = true, paramLabel = "PATTERNS", description = "One pattern a line.")
                    Path patterns,
            @Option(
                            names = "-o",
                            paramLabel = "DIR",
                            description = "A new folder for the matches; else they are printed.")
                    @Nullable
                    String output,
            @Option(
                            names = "--split-bytes",
                            defaultValue = "134217728",
                            paramLabel = "N",
                            description = "The share of one task.")
                    long splitBytes,
            @Parameters(paramLabel = "FILE") String file)
            throws IOException, InputException {
        require(splitBytes > 0, "--split-bytes takes a number above 0");
        TextFile text = TextFile.read(patterns);
        writeLines(
                SplitScan.matches(session(), text, file, splitBytes).selectExpr("concat(pattern, ':', end)"), output);
    }

    private void require(boolean holds, String message) {
        if (!holds) {
            throw new CommandLine.ParameterException(parser, message);
        }
    }

    private void writeLines(Dataset<Row> lines, @Nullable String folder) {
        if (folder == null) {
            lines.toLocalIterator()
                    .forEachRemaining(
                            row -> out.writeBytes((row.getString(0) + "\n").getBytes(StandardCharsets.UTF_8)));
            out.flush();
        } else {
            lines.write().text(folder);
        }
    }

    private SparkSession session() {
        SparkConf configuration = new SparkConf().setIfMissing("spark.app.name", "weir");
        if (!configuration.contains("spark.master")) {
            configuration
                    .setMaster("local[*]")
                    .set("spark.driver.host", LOOPBACK)
                    .set("spark.driver.bindAddress", LOOPBACK)
                    .setIfMissing("spark.ui.enabled", "false");
        }
        SparkSession spark = SparkSession.builder().config(configuration).getOrCreate();
        spark.sparkContext().addSparkListener(costs);
        started = spark;
        return spark;
    }

    private int fail(Exception failure) throws Exception {
        if (!(failure instanceof IOException
                || failure instanceof InputException
                || failure instanceof SettingException
                || failure instanceof IllegalArgumentException
                || failure instanceof AnalysisException
                || failure instanceof SparkException)) {
            throw failure;
        }
        String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        err.println("weir: error: " + Texts.printable(cause));
        return 1;
    }
}
