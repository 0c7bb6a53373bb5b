package dev.weir.cli.replay;

import dev.weir.capture.Captures;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.output.Output;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.trace.AlertTally;
import dev.weir.engine.trace.RuleId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;

/**
 * What one run over a capture counted.
 *
 * @param alerts the rules that alerted, and how often
 */
public record Replay(SortedMap<RuleId, Long> alerts, long packets) {
    /** Runs on the calling thread alone. The caller closes the outputs. */
    public static Replay run(
            Ruleset rules,
            Settings settings,
            Path capture,
            Counters counters,
            List<Output> outputs,
            Consumer<String> warnings)
            throws IOException {
        AlertTally tally = new AlertTally();
        List<Output> all = new ArrayList<>(outputs);
        all.add(tally);
        try (PacketSource source = Captures.open(capture, warnings)) {
            Pipeline pipeline = new Pipeline(
                    new Pipeline.Setup(settings, Catalog.standard(), counters, all, 1, warnings), rules, source);
            pipeline.run();
            return new Replay(tally.counts(), pipeline.traffic().packets());
        }
    }
}
