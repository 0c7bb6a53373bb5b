package dev.weir.fuzz;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.log.Logs;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Every stage, with every kind of EVE record encoded and thrown away. */
final class WholeEngine {
    private final Settings settings;

    WholeEngine() throws InputException {
        List<String> sets = new ArrayList<>(List.of(
                "stream.checksum-validation=no",
                "stream.midstream=yes",
                "outputs.0.eve-log.enabled=yes",
                "outputs.0.eve-log.filetype=stdout",
                "outputs.0.eve-log.community-id=yes",
                "outputs.0.eve-log.ethernet=yes",
                "outputs.0.eve-log.types.0.alert.payload-printable=yes",
                "outputs.0.eve-log.types.0.alert.http-body=yes",
                "outputs.0.eve-log.types.1.anomaly.types.decode=yes",
                "outputs.0.eve-log.types.1.anomaly.types.stream=yes",
                "outputs.0.eve-log.types.2=files",
                "outputs.0.eve-log.types.3=flow",
                "outputs.0.eve-log.types.4=frame"));
        Catalog.standard().protocols().forEach(protocol -> {
            sets.add("app-layer.protocols." + protocol.name() + ".enabled=yes");
            sets.add("outputs.0.eve-log.types." + sets.size() + "." + protocol.name() + ".extended=yes");
        });
        settings = YamlSettings.load(null, sets);
    }

    /** Returns the number of alerts. */
    long inspect(Ruleset rules, PacketSource source) throws IOException {
        Counters counters = ConfinedFaults.newCounters();
        List<String> warnings = new ArrayList<>();
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        LogEnvironment environment =
                new LogEnvironment(Path.of(""), false, counters, warnings::add, Clock.systemUTC(), nowhere);
        try (Logs logs = Logs.open(settings, Catalog.standard(), environment)) {
            Pipeline.Setup setup =
                    new Pipeline.Setup(settings, Catalog.standard(), counters, logs.outputs(), 1, warnings::add);
            new Pipeline(setup, rules, source).run();
        }
        ConfinedFaults.assertNone(counters, warnings);
        return counters.totals().getOrDefault(Pipeline.ALERTS_COUNTER, 0L);
    }

    /** A source of a few frames, a millisecond apart. */
    static PacketSource frames(int linkType, List<byte[]> frames) {
        return new PacketSource() {
            @Override
            public boolean fill(FrameBatch batch) {
                for (int i = 0; i < frames.size() && !batch.isFull(); i++) {
                    byte[] frame = frames.get(i);
                    int at = batch.end();
                    System.arraycopy(frame, 0, batch.ensureCapacity(at + frame.length), at, frame.length);
                    batch.add(at, frame.length, frame.length, 1000L * i, linkType, 0);
                }
                return false;
            }

            @Override
            public void close() {}
        };
    }
}
