package dev.weir.cli.run;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.log.Logs;
import java.util.List;

/** Has every stage read its settings, as {@code -T} needs, without opening a log or a source. */
public final class DryRun implements PacketSource {
    private DryRun() {}

    @SuppressWarnings("CheckReturnValue") // making the pipeline is the check
    public static void check(Settings settings, Catalog catalog, CompiledRules rules, Messages messages) {
        Logs.check(settings, catalog);
        new Pipeline(
                new Pipeline.Setup(settings, catalog, new Counters(), List.of(), 1, messages::warning),
                rules.ruleset(),
                new DryRun());
    }

    @Override
    public boolean fill(FrameBatch batch) {
        return false;
    }

    @Override
    public void close() {}
}
