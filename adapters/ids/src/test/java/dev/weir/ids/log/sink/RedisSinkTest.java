package dev.weir.ids.log.sink;

import static dev.weir.ids.log.sink.SinkFixture.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Protocol;

/** Against a real server, which each test starts on loopback. */
@SuppressWarnings("NullAway.Init")
class RedisSinkTest {
    private static final String HOST = "127.0.0.1";

    private final SinkFixture fixture = new SinkFixture();
    private Process server;
    private int port;

    @BeforeEach
    void startServer(@TempDir Path folder) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            port = free.getLocalPort();
        }
        try {
            server = new ProcessBuilder("redis-server", "--bind", HOST, "--port", "" + port, "--save", "")
                    .directory(folder.toFile())
                    .start();
        } catch (IOException e) {
            assertTrue(System.getenv("CI") == null, "CI must have redis-server");
            abort("redis-server is not installed");
        }
        BufferedReader log = server.inputReader(StandardCharsets.UTF_8);
        assertTrue(log.lines().anyMatch(line -> line.contains("Ready to accept")));
    }

    @AfterEach
    void stopServer() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void pushesOntoTheHeadOfAListByDefault() throws IOException {
        deliver(Map.of(), "one", "two");
        try (Jedis client = new Jedis(HOST, port)) {
            assertEquals(List.of("two", "one"), client.lrange("suricata", 0, -1));
        }
    }

    @Test
    void keepsTheOrderOfMoreRecordsThanOnePipelineHolds() throws IOException {
        List<String> records =
                IntStream.range(0, 1000).mapToObj(Integer::toString).toList();
        deliver(Map.of("redis.mode", "rpush", "redis.key", "events"), records.toArray(String[]::new));
        try (Jedis client = new Jedis(HOST, port)) {
            assertEquals(records, client.lrange("events", 0, -1));
        }
    }

    @Test
    void publishesToAChannel() throws IOException {
        try (Connection subscriber = new Connection(HOST, port)) {
            subscriber.sendCommand(Protocol.Command.SUBSCRIBE, "suricata");
            subscriber.getOne();
            deliver(Map.of("redis.mode", "channel"), "one");
            assertEquals(List.of("message", "suricata", "one"), subscriber.getMultiBulkReply());
        }
    }

    @Test
    void addsToAStreamOfCappedLength() throws IOException {
        deliver(
                Map.of("redis.mode", "stream", "redis.stream-maxlen", "2", "redis.stream-trim-exact", "yes"),
                "1",
                "2",
                "3");
        try (Jedis client = new Jedis(HOST, port)) {
            assertEquals(2, client.xlen("suricata"));
        }
    }

    @Test
    void countsWhatTheServerRefuses() throws IOException {
        try (Jedis client = new Jedis(HOST, port)) {
            client.set("suricata", "not a list");
        }
        deliver(Map.of(), "one", "two");
        assertEquals(2, fixture.count(Sink.FAILED_COUNTER));
        assertTrue(fixture.warnings.get(0).contains("WRONGTYPE"), fixture.warnings.get(0));
    }

    private void deliver(Map<String, String> more, String... records) throws IOException {
        Map<String, String> options = new HashMap<>(more);
        options.putAll(Map.of("filetype", "redis", "redis.server", HOST, "redis.port", "" + port));
        Sink sink = fixture.open(Path.of(""), options);
        send(sink, records);
        sink.close();
    }
}
