package dev.weir.capture.live;

import dev.weir.engine.base.Counters;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The frames of one or more network interfaces. It ends only after {@link #finish}. */
public final class LiveCapture implements PacketSource {
    private static final int WAIT_MILLIS = 100;
    private static final long MILLIS_BETWEEN_TENDING = 250;
    /** Longer than the kernel holds a frame back, so that an empty read this late means that none is left. */
    private static final long SETTLE_MILLIS = 60;
    /** The smallest buffer that holds a block. */
    private static final int PROBE_BUFFER_BYTES = 1 << 20;

    private static final long MICROS_PER_MILLI = 1000;

    private final List<WatchedInterface> links;
    private final Poll poll;
    private int firstToRead;
    private long tendedMillis;
    private volatile long finishMillis = Long.MAX_VALUE;

    /** How many frames the kernel has seen on an interface, and how many of those it had no room for. */
    public record Tally(String name, long packets, long drops) {}

    private LiveCapture(List<WatchedInterface> links) {
        this.links = links;
        poll = new Poll(links.size());
    }

    /** Starts capturing. An interface that is down is waited for; any other fault is thrown, with its remedy. */
    public static LiveCapture open(List<LinkOptions> interfaces, Counters counters, Consumer<String> warnings)
            throws IOException {
        Libpcap.load();
        List<WatchedInterface> links = new ArrayList<>();
        try {
            for (LinkOptions options : interfaces) {
                links.add(new WatchedInterface(options, counters, warnings));
            }
        } catch (IOException e) {
            links.forEach(WatchedInterface::close);
            throw e;
        }
        return new LiveCapture(links);
    }

    /** Throws what {@link #open} would, so that a run can fail before it compiles its rules. */
    public static void check(List<LinkOptions> interfaces) throws IOException {
        List<LinkOptions> probes = interfaces.stream()
                .map(options -> options.withBuffer(PROBE_BUFFER_BYTES))
                .toList();
        open(probes, new Counters(), warning -> {}).close();
    }

    @Override
    public boolean fill(FrameBatch batch) {
        long now = System.currentTimeMillis();
        read(batch);
        boolean idle = batch.count() == 0;
        long reached = idle ? now : batch.micros(batch.count() - 1) / MICROS_PER_MILLI;
        boolean more = reached - SETTLE_MILLIS < finishMillis;
        if (!more || Math.abs(now - tendedMillis) >= MILLIS_BETWEEN_TENDING) {
            tendedMillis = now;
            links.forEach(WatchedInterface::tend);
        }
        if (idle && more) {
            // Only when nothing waits: while there is a backlog, the wall clock would end flows too early.
            batch.setClock(now * MICROS_PER_MILLI);
            await();
            read(batch);
        }
        return more;
    }

    /** Ends the source once the frames that have arrived so far are read. Any thread may call it. */
    public void finish() {
        finishMillis = Math.min(finishMillis, System.currentTimeMillis());
    }

    /** Any thread may ask; the answer may be a quarter of a second old. */
    public List<Tally> tallies() {
        return links.stream().map(WatchedInterface::tally).toList();
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public String interfaceName(int interfaceId) {
        return links.get(interfaceId).name();
    }

    @Override
    public void close() {
        links.forEach(WatchedInterface::close);
    }

    /** The links take turns at going first, so that a busy one cannot starve the others. */
    private void read(FrameBatch batch) {
        for (int i = 0; i < links.size(); i++) {
            int index = (firstToRead + i) % links.size();
            links.get(index).read(batch, index);
        }
        firstToRead = (firstToRead + 1) % links.size();
    }

    private void await() {
        for (int i = 0; i < links.size(); i++) {
            poll.set(i, links.get(i).descriptor());
        }
        poll.await(WAIT_MILLIS);
    }
}
