package dev.weir.bench;

import dev.weir.engine.base.Counters;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each flood by itself, and fails if an ordinary flow within it does not alert. */
@Command(name = "stress", description = "Floods under this process's -Xmx: what is held, what is shed, what alerts.")
final class StressBench extends Endurance {
    @Parameters(paramLabel = "FLOOD", description = "Of ${COMPLETION-CANDIDATES}; all by default.")
    private List<Flood> floods = List.of(Flood.values());

    @Option(names = "--clients", description = "In place of each flood's own number.")
    private int clients;

    private long held;
    private long openFlows;

    @Override
    public void run() {
        heading("Flood", "Clients", "Frames", "Held, MiB", "Open flows", "Bytes a flow", "Alerts", "Counted");
        for (Flood flood : floods) {
            int count = clients > 0 ? clients : flood.clients;
            long before = heldBytes();
            Counters counters = new Counters();
            FloodSource source = new FloodSource(List.of(flood), 1, sent -> {
                if (sent >= count) {
                    held = heldBytes();
                    openFlows = counters.totals().get("flow.active");
                }
                return sent < count;
            });
            long frames = inspect(source, counters);
            Object each = flood == Flood.FRAGMENTS ? "" : (held - before) / Math.max(1, openFlows);
            row(flood, count, frames, held >> 20, openFlows, each, alerts(counters), losses(counters));
            requireEveryAlert(source, counters);
        }
    }
}
