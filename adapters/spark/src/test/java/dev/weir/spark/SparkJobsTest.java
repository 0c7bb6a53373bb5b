package dev.weir.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.capture.Captures;
import dev.weir.capture.PcapWriter;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.library.MatchStream;
import dev.weir.matcher.library.PatternSet;
import dev.weir.spark.replay.ArchiveReplay;
import dev.weir.spark.scan.SplitScan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkJobsTest {
    private static final int FILES = 5;
    private static final int CLIENTS = 12;
    private static final String RULES = """
            alert http any any -> any any (http.uri; content:"/admin/page"; sid:1;)
            alert http any any -> any any (http.uri; content:"/"; threshold:type threshold, track by_dst, count 5, seconds 600; sid:2;)
            alert udp any any -> any 7 (xbits:set,knock,track ip_pair; noalert; sid:3;)
            alert http any any -> any any (http.uri; content:"/"; xbits:isset,knock,track ip_pair; sid:4;)
            alert udp any any -> any 9 (content:"across fragments"; sid:5;)
            alert udp any any -> any 1 (xbits:isset,never,track ip_src; sid:6;)
            """;

    @TempDir
    Path folder;

    @AfterAll
    static void stopSpark() {
        spark().stop();
    }

    @Test
    void rotatedFilesGiveTheAlertsOfOneMachineAndADamagedOneIsNamed() throws Exception {
        Traffic traffic = traffic();
        Path archive = cut(traffic, frame -> frame * FILES / traffic.frames().size());
        Files.writeString(archive.resolve("2-damaged.pcap"), "this is no capture at all, whatever its name");
        ArchiveReplay replay = replay(archive);
        List<Row> rows = replay.alerts().select("eve", "sid").collectAsList();

        assertEquals(onOneMachine(traffic), comparable(rows.stream().map(row -> row.getString(0))));
        assertEquals(
                List.of((long) CLIENTS, CLIENTS / 5L, CLIENTS / 2L, 1L),
                Stream.of(1, 2, 4, 5)
                        .map(sid -> rows.stream()
                                .filter(row -> row.getLong(1) == sid)
                                .count())
                        .toList());
        String warnings = replay.warnings().toString();
        assertTrue(warnings.contains("2-damaged.pcap: not a pcap"), warnings);
        assertTrue(warnings.contains("Among them: [6]"), warnings);
    }

    @Test
    void filesThatOverlapAreMergedByTimeAndThresholdFilesReachTheTasks() throws Exception {
        Traffic traffic = traffic();
        Files.writeString(
                folder.resolve("threshold.config"),
                "threshold gen_id 1, sig_id 1, type limit, track by_rule, count 3, seconds 600\n");
        List<String> alerts =
                comparable(replay(cut(traffic, frame -> frame % FILES))
                        .alerts()
                        .select("eve")
                        .as(Encoders.STRING())
                        .collectAsList()
                        .stream());
        assertEquals(onOneMachine(traffic), alerts);
        assertEquals(
                3,
                alerts.stream()
                        .filter(alert -> alert.contains("\"signature_id\":1,"))
                        .count());
    }

    @Test
    void aSplitScanFindsWhatASequentialOneDoes() throws Exception {
        List<String> patterns = List.of("abc", "^a.*ccca", "dd[^d]*aaa", "b.{9}c", "c.{9}d", "[ab]+\\b", "d$", "z.*a");
        Random random = new Random(7);
        StringBuilder text = new StringBuilder("a");
        random.ints(2000, 0, 5).forEach(letter -> text.append("abcd ".charAt(letter)));
        byte[] input = text.append('d').toString().getBytes(StandardCharsets.US_ASCII);
        List<String> expected = new ArrayList<>();
        try (MatchStream stream =
                PatternSet.compile(patterns).openStream((pattern, end) -> expected.add(pattern + 1 + ":" + end))) {
            stream.feed(input);
        }
        Collections.sort(expected);
        String file = Files.write(folder.resolve("input"), input).toString();
        TextFile list = TextFile.of("patterns", String.join("\n", patterns).getBytes(StandardCharsets.US_ASCII));
        for (long splitBytes : new long[] {87, input.length - 1}) {
            List<Row> rows = SplitScan.matches(spark(), list, file, splitBytes).collectAsList();
            assertEquals(
                    expected,
                    rows.stream().map(row -> row.mkString(":")).sorted().toList());
        }
    }

    @Test
    void theCommandWritesParquetAndRefusesBadInputInOneLine() throws IOException {
        String capture = traffic().write(folder.resolve("all.pcap")).toString();
        String rules = Files.writeString(folder.resolve("test.rules"), RULES).toString();
        String output = folder.resolve("out").toString();
        String[] replay = {
            "replay", "-S", rules, "-r", capture, "-o", output, "--format=parquet", "--set=detect.rule-cache.enabled=no"
        };
        assertTrue(run(0, replay).contains("Rules: 6 active"));
        assertEquals(
                CLIENTS,
                spark().read()
                        .parquet(output)
                        .where("sid = 1 and dest_port = 80")
                        .count());
        assertTrue(run(1, replay).matches("weir: error: .*already exists.*\n"));
        assertTrue(run(1, "replay", "-S", rules, "-r", output + "/absent").matches("weir: error: .*absent: .*\n"));
        String patterns =
                Files.writeString(folder.resolve("patterns"), "a\nb(\n").toString();
        assertTrue(run(1, "scan", "-f", patterns, capture).matches("weir: error: .*patterns:2: .*\n"));
        assertTrue(run(2, "replay", "-r", capture, "--partitions=0").contains("--partitions takes"));
    }

    private static String run(int status, String... args) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(said, true, StandardCharsets.UTF_8);
        assertEquals(status, new SparkMain(stream, stream).run(args), said::toString);
        return said.toString(StandardCharsets.UTF_8);
    }

    private static SparkSession spark() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
    }

    /** Every connection stays open from the first file to the last. */
    private static Traffic traffic() {
        Traffic traffic = new Traffic();
        List<TcpConversation> connections = new ArrayList<>();
        for (int i = 1; i <= CLIENTS; i++) {
            if (i % 2 == 0) {
                traffic.udp("10.0.0." + i, 5000, Traffic.SERVER, 7).toServer("knock");
            }
            connections.add(traffic.tcp("10.0.0." + i, 4000, Traffic.SERVER, 80).handshake());
        }
        byte[] datagram = Frames.ip(
                Traffic.CLIENT,
                Traffic.SERVER,
                IpProtocol.UDP,
                Frames.udp(5000, 9, "across fragments".getBytes(StandardCharsets.US_ASCII)));
        traffic.add(Frames.ethernet(Frames.fragment(datagram, 0, 16)));
        for (String piece : List.of("GET /adm", "in/page HTTP/1.1\r\n", "Host: a\r\n\r\n")) {
            connections.forEach(connection -> connection.toServer(piece));
        }
        traffic.add(Frames.ethernet(Frames.fragment(datagram, 16, 24)));
        connections.forEach(TcpConversation::close);
        return traffic;
    }

    private Path cut(Traffic traffic, IntUnaryOperator fileOfFrame) throws IOException {
        Path archive = Files.createDirectory(folder.resolve("archive"));
        for (int file = 0; file < FILES; file++) {
            try (PcapWriter writer =
                    new PcapWriter(Files.newOutputStream(archive.resolve(file + ".pcap")), LinkType.ETHERNET)) {
                for (int i = 0; i < traffic.frames().size(); i++) {
                    byte[] frame = traffic.frames().get(i);
                    if (fileOfFrame.applyAsInt(i) == file) {
                        writer.write(traffic.micros(i), frame, 0, frame.length);
                    }
                }
            }
        }
        return archive;
    }

    private YamlSettings settings() throws InputException {
        return YamlSettings.load(
                null,
                List.of(
                        "detect.rule-cache.enabled=no",
                        "threshold-file=" + folder.resolve("threshold.config"),
                        "outputs.0.eve-log.enabled=yes",
                        "outputs.0.eve-log.community-id=yes",
                        "outputs.0.eve-log.types.0=alert"));
    }

    private ArchiveReplay replay(Path archive) throws IOException, InputException {
        String rules = Files.writeString(folder.resolve("test.rules"), RULES).toString();
        return new ArchiveReplay(spark(), new ArchiveReplay.Request(settings(), rules, archive.toString(), 4, true));
    }

    private List<String> onOneMachine(Traffic traffic) throws IOException, InputException {
        Settings settings = settings();
        Catalog catalog = Catalog.standard();
        RuleLoader loader = new RuleLoader(settings, catalog);
        Ruleset rules = RuleCompiler.selfContained(loader, catalog)
                .compile(loader.read(folder.resolve("test.rules").toString(), List.of()), MatcherBackend.named("cpu"))
                .ruleset();
        Counters counters = new Counters();
        LogEnvironment environment =
                new LogEnvironment(folder, false, counters, line -> {}, Clock.system(ZoneId.systemDefault()));
        try (Logs logs = Logs.open(settings, catalog, environment);
                PacketSource source = Captures.open(traffic.write(folder.resolve("all.pcap")), line -> {})) {
            new Pipeline(new Pipeline.Setup(settings, catalog, counters, logs.outputs(), 1, line -> {}), rules, source)
                    .run();
        }
        return comparable(Files.readAllLines(folder.resolve("eve.json")).stream());
    }

    private static List<String> comparable(Stream<String> records) {
        return records.map(record -> record.replaceAll("\"(flow_id|pcap_cnt)\":\\d+", ""))
                .sorted()
                .toList();
    }
}
