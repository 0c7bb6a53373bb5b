package dev.weir.capture.live;

import dev.weir.engine.base.Counters;
import dev.weir.engine.pipeline.FrameBatch;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.PcapStat;

/** One interface over a whole run: it counts the kernel's losses, and is opened again after it fails. */
final class WatchedInterface implements AutoCloseable {
    private final LinkOptions options;
    private final Consumer<String> warnings;
    private final Counters.Counter packets;
    private final Counters.Counter drops;
    private final Counters.Counter interfaceDrops;
    private final Counters.Counter errors;
    private @Nullable Tap tap;
    private int descriptor = Poll.NONE;
    private @Nullable PcapStat counted;

    WatchedInterface(LinkOptions options, Counters counters, Consumer<String> warnings) throws IOException {
        this.options = options;
        this.warnings = warnings;
        packets = counters.counter("capture.kernel_packets");
        drops = counters.loss(
                "capture.kernel_drops",
                "packets were dropped by the kernel before Weir read them; raise buffer-size, add threads or filter");
        interfaceDrops = counters.counter("capture.kernel_ifdrops");
        errors = counters.counter("capture.errors");
        try {
            open();
        } catch (Tap.DownException e) {
            warnings.accept(e.getMessage() + "; waiting for it");
        }
    }

    void read(FrameBatch batch, int interfaceId) {
        try {
            if (tap != null) {
                tap.read(batch, interfaceId);
            }
        } catch (IOException e) {
            errors.increment();
            warnings.accept(options.name() + ": " + e.getMessage() + "; waiting for it to come back");
            close();
        }
    }

    int descriptor() {
        return descriptor;
    }

    /** Brings the counters up to date, and tries an interface that has failed. */
    void tend() {
        if (tap != null) {
            count(tap);
            return;
        }
        try {
            open();
            warnings.accept(options.name() + ": capturing again");
        } catch (IOException stillAway) {
            // Its going was reported.
        }
    }

    String name() {
        return options.name();
    }

    LiveCapture.Tally tally() {
        return new LiveCapture.Tally(options.name(), packets.value(), drops.value());
    }

    @Override
    public void close() {
        if (tap != null) {
            count(tap);
            tap.close();
        }
        tap = null;
        descriptor = Poll.NONE;
    }

    private void open() throws IOException {
        Tap opened = Tap.open(options);
        tap = opened;
        descriptor = opened.descriptor();
        counted = null;
    }

    private void count(Tap open) {
        PcapStat now = open.statistics();
        PcapStat before = counted;
        if (now != null) {
            packets.add(growth(before == null ? 0 : before.getNumPacketsReceived(), now.getNumPacketsReceived()));
            drops.add(growth(before == null ? 0 : before.getNumPacketsDropped(), now.getNumPacketsDropped()));
            interfaceDrops.add(
                    growth(before == null ? 0 : before.getNumPacketsDroppedByIf(), now.getNumPacketsDroppedByIf()));
            counted = now;
        }
    }

    /** How far a count that wraps at 32 bits has moved. */
    static long growth(long before, long now) {
        return Integer.toUnsignedLong((int) (now - before));
    }
}
