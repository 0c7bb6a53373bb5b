package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.testkit.Traffic;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
    /** Each kind of state that crosses flows, and a match that only the end of a flow brings out. */
    private static final String RULES = """
            alert udp any any -> any any (content:"arm"; xbits:set,armed,track ip_src,expire 900; sid:1;)
            alert udp any any -> any any (content:"off"; xbits:unset,armed,track ip_src; sid:2;)
            alert udp any any -> any any (content:"use"; xbits:isset,armed,track ip_src; sid:3;)
            alert http any any -> any any (http.uri; content:"/x"; threshold:type threshold,track by_src,count 3,seconds 900; sid:4;)
            alert http any any -> any any (http.uri; content:"/late"; xbits:toggle,late,track ip_src,expire 9000; sid:5;)
            alert http any any -> any any (http.uri; content:"/late"; xbits:isset,late,track ip_src; sid:6;)
            alert http any any -> any any (http.uri; content:"/x"; xbits:isset,armed,track ip_src; sid:7;)
            """;

    private static final String HIT = "alert udp any any -> any any (content:\"hit\"; sid:1;)";

    private final Counters counters = new Counters();
    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @Test
    void everyLogIsTheSameWithAnyNumberOfThreads(@TempDir Path folder) throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = busyTraffic();
        String yaml = bench.eveConfiguration("types: [alert, http, dns, files, anomaly, flow]");
        for (String threads : List.of("1", "2", "4", "7")) {
            assertEquals(
                    0,
                    bench.replay(RULES, traffic, "-c", yaml, "--threads", threads, "-l", bench.path(threads))
                            .status());
            assertEquals(bench.read("1/fast.log"), bench.read(threads + "/fast.log"));
            assertEquals(bench.read("1/eve.json"), bench.read(threads + "/eve.json"));
        }
        for (int sid = 1; sid <= 7; sid++) {
            assertTrue(bench.read("1/fast.log").contains("[1:" + sid + ":0]"), "no alert of sid " + sid);
        }
        assertTrue(bench.read("1/eve.json").contains("\"reason\":\"timeout\""));
    }

    @Test
    void dataChannelsAreRecognisedWithAnyNumberOfThreads(@TempDir Path folder) throws IOException {
        Traffic traffic = new Traffic();
        for (int low = 0; low < 200; low++) {
            traffic.tcp(2048 + low)
                    .handshake()
                    .toClient("the secret, before it was asked for")
                    .close();
            traffic.tcp(21)
                    .handshake()
                    .toClient("220 (Hi)\r\n")
                    .toServer("USER anonymous\r\n")
                    .toClient("230 OK\r\n")
                    .toServer("PASV\r\n")
                    .toClient("227 (203,0,113,2,8," + low + ")\r\n")
                    .toServer("RETR a.txt\r\n");
            traffic.tcp(2048 + low)
                    .handshake()
                    .toClient("the secret, once it was asked for")
                    .close();
        }
        Workbench bench = new Workbench(folder);
        String rule = "alert ftp-data any any -> any any (ftpdata_command:retr; file.data; content:\"secret\"; sid:1;)";
        for (String threads : List.of("1", "4")) {
            bench.replay(rule, traffic, "--threads", threads, "-l", bench.path(threads));
        }
        assertEquals(200, bench.read("1/fast.log").lines().count());
        assertEquals(bench.read("1/eve.json"), bench.read("4/eve.json"));
    }

    @ParameterizedTest
    @CsvSource({"3, false", "2, true", "3, true", "17, true"})
    @Timeout(120)
    void alertsDoNotDependOnWhereBatchesAreCut(int threads, boolean isFile) throws Exception {
        Traffic traffic = busyTraffic();
        Random random = new Random(threads);
        AlertList whole = new AlertList();
        AlertList cut = new AlertList();
        pipeline(RULES, new Feed(traffic, () -> FrameBatch.MAX_FRAMES), whole, 1)
                .run();
        Feed feed = new Feed(traffic, () -> random.nextInt(9));
        pipeline(RULES, isFile ? feed.asFile() : feed, cut, threads).run();
        assertTrue(whole.lines.size() > 100);
        assertEquals(whole.lines, cut.lines);
    }

    @Test
    void oneKindOfServiceMayUseAllOfACap(@TempDir Path folder) throws IOException {
        Traffic traffic = new Traffic();
        for (int i = 0; i < 6000; i++) {
            traffic.udp(9).toServer("x");
        }
        Workbench bench = new Workbench(folder);
        String roomy = bench.replay(HIT, traffic, "--threads", "2", "--set", "flow.memcap=4mb")
                .err();
        String tight = bench.replay(HIT, traffic, "--threads", "2", "--set", "flow.memcap=2mb")
                .err();
        assertFalse(roomy.contains("flow.memcap"), roomy);
        assertTrue(tight.contains("flow.memcap"), tight);
    }

    @Test
    void closedConnectionsDoNotHoldTheirBodies(@TempDir Path folder) throws IOException {
        Traffic traffic = new Traffic();
        for (int i = 0; i < 100; i++) {
            traffic.tcp(80)
                    .handshake()
                    .toServer("GET / HTTP/1.1\r\n\r\n")
                    .toClient("HTTP/1.1 200 OK\r\nContent-Length: 20000\r\n\r\n" + "x".repeat(20_000))
                    .close();
        }
        String said = new Workbench(folder)
                .replay(RULES, traffic, "--set", "stream.reassembly.memcap=200kb")
                .err();
        assertFalse(said.contains("memcap"), said);
    }

    @Test
    @Timeout(120)
    void anErrorOnOneThreadEndsTheRunThoughOthersAwaitTheirTurn() throws Exception {
        AlertList alerts = new AlertList();
        alerts.fatalAlert = 50;
        Pipeline pipeline = pipeline(RULES, new Feed(busyTraffic(), () -> 20).asFile(), alerts, 2);
        assertThrows(OutOfMemoryError.class, pipeline::run);
    }

    @Test
    void oneThreadMeansTheCallersOwn() throws Exception {
        AlertList alerts = new AlertList();
        pipeline(HIT, new Feed(hits(3), () -> 1), alerts, 1).run();
        assertEquals(Set.of(Thread.currentThread()), alerts.threads);
    }

    @Test
    void aQuietLinkStillEndsItsFlows() throws Exception {
        Traffic traffic = new Traffic();
        traffic.tcp(80).handshake().unacknowledged(Direction.TO_SERVER, "GET /late HTTP/1.0\r\n\r\n");
        AlertList alerts = new AlertList();
        PacketSource link = new Feed(traffic, () -> 100) {
            private long now = Traffic.START_MICROS;

            @Override
            public boolean fill(FrameBatch batch) throws IOException {
                super.fill(batch);
                now += 1_000_000;
                batch.setClock(now);
                assertTrue(now < Traffic.START_MICROS + 7_200_000_000L, "the flow outlived two silent hours");
                return alerts.lines.isEmpty();
            }

            @Override
            public boolean isLive() {
                return true;
            }
        };
        pipeline(RULES, link, alerts, 2).run();
        assertEquals("5 at 0", alerts.lines.get(0));
    }

    @Test
    void newRulesTakeOverBetweenBatchesAndStopEndsTheRun() throws Exception {
        Ruleset next = compile(HIT.replace("sid:1", "sid:2"));
        List<Pipeline> running = new ArrayList<>();
        AlertList alerts = new AlertList();
        IntSupplier oneAtATime = () -> {
            if (alerts.lines.size() == 1) {
                running.get(0).setRuleset(next);
                running.get(0).stop();
            }
            return 1;
        };
        running.add(pipeline(HIT, new Feed(hits(5), oneAtATime), alerts, 1));
        running.get(0).run();
        assertEquals(List.of("1 at 1", "2 at 2"), alerts.lines);
    }

    @Test
    void whatAFailingSourceGaveIsStillLogged() throws Exception {
        AlertList alerts = new AlertList();
        PacketSource failing = new Feed(hits(2), () -> 2) {
            @Override
            public boolean fill(FrameBatch batch) throws IOException {
                super.fill(batch);
                throw new IOException("unplugged");
            }
        };
        assertThrows(IOException.class, pipeline(HIT, failing, alerts, 2)::run);
        assertEquals(List.of("1 at 1", "1 at 2"), alerts.lines);
    }

    @Test
    void aFaultCostsOnePacketAndLeavesNoHalfRecord() throws Exception {
        AlertList alerts = new AlertList();
        alerts.faultyPacket = 2;
        pipeline(HIT, new Feed(hits(3), () -> 3), alerts, 2).run();
        assertEquals(List.of("1 at 1", "1 at 3"), alerts.lines);
        assertEquals(1, warnings.size());
        assertEquals(1, counters.totals().get("engine.faults"));
    }

    private static Traffic hits(int count) {
        Traffic traffic = new Traffic();
        for (int i = 0; i < count; i++) {
            traffic.udp(9).toServer("hit");
        }
        return traffic;
    }

    /** Some thousands of packets from a few hosts, over long enough that flows time out. */
    private static Traffic busyTraffic() {
        Random random = new Random(1);
        Traffic traffic = new Traffic();
        for (int port = 2000; port < 4000; port++) {
            String host = "10.0.0." + random.nextInt(4);
            switch (random.nextInt(5)) {
                case 0 ->
                    traffic.udp(host, port, Traffic.SERVER, 53).toServer(ExampleCapture.dnsQuery(port, "a.example"));
                case 1 ->
                    traffic.tcp(host, port, Traffic.SERVER, 80)
                            .handshake()
                            .toServer("GET /x HTTP/1.1\r\n\r\n")
                            .toClient("HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nx")
                            .close();
                case 2 ->
                    traffic.tcp(host, port, Traffic.SERVER, port % 2 == 0 ? 80 : 8080)
                            .handshake()
                            .unacknowledged(Direction.TO_SERVER, "GET /late HTTP/1.0\r\n\r\n");
                default ->
                    traffic.udp(host, port, Traffic.SERVER, 9)
                            .toServer(List.of("arm", "off", "use").get(random.nextInt(3)));
            }
            traffic.pause(random.nextInt(4));
        }
        return traffic;
    }

    private Pipeline pipeline(String rules, PacketSource source, Output output, int threads) throws InputException {
        Pipeline.Setup setup = new Pipeline.Setup(
                Settings.DEFAULTS, Catalog.standard(), counters, List.of(output), threads, warnings::add);
        return new Pipeline(setup, compile(rules), source);
    }

    private static Ruleset compile(String rules) throws InputException {
        TextFile file = TextFile.of("test.rules", rules.getBytes(StandardCharsets.UTF_8));
        LoadedRules loaded = new RuleLoader(Settings.DEFAULTS, Catalog.standard()).load(List.of(file));
        return Ruleset.compile(loaded.rules(), List.of(), Catalog.standard(), MatcherBackend.named(MatcherBackend.CPU));
    }

    /** Gives traffic in batches of the sizes that it is told. */
    private static class Feed implements PacketSource {
        private final Traffic traffic;
        private final List<byte[]> frames;
        private final IntSupplier sizes;
        private int next;
        private long size = -1;

        Feed(Traffic traffic, IntSupplier sizes) {
            this.traffic = traffic;
            this.frames = traffic.frames();
            this.sizes = sizes;
        }

        /** A source of known size is read ahead, and its flows are shared out by service. */
        Feed asFile() {
            size = frames.size();
            return this;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public boolean fill(FrameBatch batch) throws IOException {
            for (int left = sizes.getAsInt(); left > 0 && next < frames.size(); left--) {
                byte[] frame = frames.get(next);
                int at = batch.end();
                System.arraycopy(frame, 0, batch.ensureCapacity(at + frame.length), at, frame.length);
                batch.add(at, frame.length, frame.length, traffic.micros(next++), LinkType.ETHERNET, 0);
            }
            return next < frames.size();
        }

        @Override
        public void close() {}
    }

    /** A log of each alert's sid and packet number. */
    private static final class AlertList implements Output {
        final List<String> lines = new CopyOnWriteArrayList<>();
        final Set<Thread> threads = ConcurrentHashMap.newKeySet();
        final AtomicInteger encoded = new AtomicInteger();
        long faultyPacket = -1;
        int fatalAlert = -1;

        @Override
        public Encoder newEncoder(Records records) {
            return new Encoder() {
                @Override
                public void alert(LogContext context, Alert alert) {
                    threads.add(Thread.currentThread());
                    records.bytes().appendAscii(alert.rule().info().sid() + " at " + context.packet().number);
                    if (context.packet().number == faultyPacket) {
                        throw new IllegalStateException("a fault in the middle of a record");
                    }
                    if (encoded.incrementAndGet() == fatalAlert) {
                        throw new OutOfMemoryError("made up");
                    }
                    records.commit();
                }
            };
        }

        @Override
        public void write(byte[] data, int from, int to) {
            threads.add(Thread.currentThread());
            lines.add(new String(data, from, to - from, StandardCharsets.UTF_8));
        }

        @Override
        public void close() {}
    }
}
