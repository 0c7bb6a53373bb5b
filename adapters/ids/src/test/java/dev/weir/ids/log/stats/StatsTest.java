package dev.weir.ids.log.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Settings;
import dev.weir.ids.log.sink.SinkFixture;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsTest {
    private final SinkFixture fixture = new SinkFixture();

    @Test
    void printsATableAtEachIntervalAndAtTheEndWithKernelPacketsFirst(@TempDir Path folder) throws IOException {
        fixture.counters.counter("capture.kernel_drops").add(2);
        fixture.counters.counter("capture.kernel_packets").add(70);
        fixture.counters.counter("decoder.ipv6").add(0);
        StatsTimer timer = new StatsTimer(Settings.DEFAULTS, fixture.environment(folder, false));
        try (StatsLog log = new StatsLog(fixture.open(folder, Map.of("filename", "s")), Settings.DEFAULTS, timer)) {
            log.flush();
            fixture.letPass(Duration.ofSeconds(8));
            log.flush();
        }
        List<String> lines = Files.readAllLines(folder.resolve("s")).stream()
                .filter(line -> !line.startsWith("-"))
                .map(line -> line.replaceAll(" +", " "))
                .toList();
        assertEquals(8, lines.size());
        assertEquals(
                List.of(
                        "Date: 3/4/2030 -- 05:59:38 (uptime: 0d, 00h 00m 08s)",
                        "Counter | TM Name | Value",
                        "capture.kernel_packets | Total | 70",
                        "capture.kernel_drops | Total | 2"),
                lines.subList(0, 4));
    }

    @Test
    void servesTheCountersToPrometheus() throws IOException {
        fixture.counters.counter("app_layer.flow.ftp-data").add(3);
        fixture.counters.counter("flow.total").add(5);
        try (PrometheusEndpoint endpoint =
                        PrometheusEndpoint.start(Settings.of(Map.of("port", "0")), fixture.counters);
                InputStream page = URI.create("http://127.0.0.1:" + endpoint.port() + "/metrics")
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream()) {
            String text = new String(page.readAllBytes(), StandardCharsets.UTF_8);
            assertTrue(text.contains("\nweir_app_layer_flow_ftp_data 3.0\n"), text);
            assertTrue(text.contains("\nweir_flow_total 5.0\n"), text);
        }
    }
}
