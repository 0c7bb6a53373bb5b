package dev.weir.ids.log.stats;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.engine.output.Output;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.UnknownSnapshot;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.TreeMap;

/** Serves the counters at {@code /metrics}. They are untyped, since some are levels and some are totals. */
public final class PrometheusEndpoint implements Output {
    private static final int DEFAULT_PORT = 9917;
    private static final int LAST_PORT = 65_535;

    private final HTTPServer server;

    private PrometheusEndpoint(HTTPServer server) {
        this.server = server;
    }

    /** Listens on {@code address}, which is loopback unless given, and {@code port}. */
    public static PrometheusEndpoint start(Settings options, Counters counters) throws IOException {
        String address = options.text("address").orElse("127.0.0.1");
        long port = options.number("port", DEFAULT_PORT);
        if (port > LAST_PORT) {
            throw new SettingException(options, "port", "expected a port up to " + LAST_PORT);
        }
        PrometheusRegistry registry = new PrometheusRegistry();
        registry.register((MultiCollector) () -> snapshots(counters));
        try {
            return new PrometheusEndpoint(HTTPServer.builder()
                    .inetAddress(InetAddress.getByName(address))
                    .port((int) port)
                    .registry(registry)
                    .buildAndStart());
        } catch (IOException e) {
            throw new IOException("cannot serve metrics on " + address + ":" + port + ": " + Texts.cause(e), e);
        }
    }

    /** The port in use, which the system chose if the setting was 0. */
    public int port() {
        return server.getPort();
    }

    @Override
    public void close() {
        server.close();
    }

    private static MetricSnapshots snapshots(Counters counters) {
        Map<String, Long> byMetric = new TreeMap<>();
        counters.totals().forEach((name, value) -> byMetric.merge(metricName(name), value, Long::sum));
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        byMetric.forEach((name, value) -> all.metricSnapshot(UnknownSnapshot.builder()
                .name(name)
                .dataPoint(UnknownSnapshot.UnknownDataPointSnapshot.builder()
                        .value((double) value)
                        .build())
                .build()));
        return all.build();
    }

    private static String metricName(String counter) {
        return "weir_" + counter.replaceAll("\\W", "_");
    }
}
