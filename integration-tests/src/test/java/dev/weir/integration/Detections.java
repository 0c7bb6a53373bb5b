package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.capture.Captures;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.testkit.Traffic;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import dev.weir.model.Rule;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Runs rules on made-up traffic inside the test's own process, and lists what alerted. */
public final class Detections {
    private Detections() {}

    /** The sid of each alert, in order. */
    public static List<Integer> sids(String rules, Traffic traffic, String... settings) throws Exception {
        return alerts(compile(parse(rules)), traffic, 1, settings).stream()
                .map(alert -> Integer.valueOf(alert.substring(0, alert.indexOf('@'))))
                .toList();
    }

    public static List<Rule> parse(String rules) throws InputException {
        RuleLoader loader = new RuleLoader(YamlSettings.load(null, List.of()), Catalog.standard());
        LoadedRules loaded = loader.load(List.of(TextFile.of("test.rules", Bytes.ascii(rules))));
        assertEquals(
                List.of(), loaded.diagnostics().stream().map(Diagnostic::render).toList());
        return loaded.rules();
    }

    public static Ruleset compile(List<Rule> rules) {
        Ruleset ruleset =
                Ruleset.compile(rules, List.of(), Catalog.standard(), MatcherBackend.named(MatcherBackend.CPU));
        assertEquals(List.of(), ruleset.rejections());
        return ruleset;
    }

    /** Each alert as "sid@packet", in order. */
    public static List<String> alerts(Ruleset rules, Traffic traffic, int threads, String... settings)
            throws Exception {
        AlertList log = new AlertList();
        List<String> warnings = new ArrayList<>();
        Pipeline.Setup setup = new Pipeline.Setup(
                YamlSettings.load(null, List.of(settings)),
                Catalog.standard(),
                new Counters(),
                List.of(log),
                threads,
                warnings::add);
        try (PacketSource source = Captures.open(new ByteArrayInputStream(traffic.pcap()), "test", warnings::add)) {
            new Pipeline(setup, rules, source).run();
        }
        assertEquals(List.of(), warnings);
        return log.alerts;
    }

    private static final class AlertList implements Output {
        final List<String> alerts = new ArrayList<>();

        @Override
        public Encoder newEncoder(Records records) {
            return new Encoder() {
                @Override
                public void alert(LogContext context, Alert alert) {
                    records.bytes().appendAscii(alert.rule().info().sid() + "@" + context.packet().number);
                    records.commit();
                }
            };
        }

        @Override
        public void write(byte[] data, int from, int to) {
            alerts.add(new String(data, from, to - from, StandardCharsets.US_ASCII));
        }

        @Override
        public void close() {}
    }
}
