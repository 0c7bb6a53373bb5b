package dev.weir.engine.flow;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.SharedCap;
import dev.weir.engine.packet.Endpoints;
import dev.weir.engine.packet.FlowKeys;
import dev.weir.engine.packet.IcmpTypes;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.packet.TcpFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One thread's flows. Every flow is handed to the listener exactly once, when it leaves the table. */
public final class FlowTable {
    /** What a flow and its bare TCP session take on the heap, rounded up. */
    static final int BYTES_PER_FLOW = 512;

    private static final long DEFAULT_MEMCAP = 128L << 20;
    private static final int FIRST_BUCKETS = 1024;
    private static final int MOST_FLOWS = 1 << 28;
    private static final int ONE_SHED_IN = 4;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final FlowKeys keys;
    private final FlowTimeouts timeouts;
    private final Consumer<Flow> ended;
    private final FlowCounters counters;
    private final SharedCap shared;
    private final RateWindow.@Nullable Limit elephantRate;
    private final List<Flow> leaving = new ArrayList<>();
    private @Nullable Flow[] buckets = new Flow[FIRST_BUCKETS];
    private int size;
    private long capacity;

    /** Whether a flow has ever had to go early. From then on the queues are kept in exact order. */
    private boolean crowded;

    private final SweepClock clock = new SweepClock();
    /** The flow last handed out. Its state may have changed since, so it is queued only on the next call. */
    private @Nullable Flow current;

    /**
     * Makes an empty table.
     *
     * @param shards how many tables share {@code flow.memcap}
     * @param ended hears of each flow that ends, while its state is still whole
     */
    public FlowTable(Settings settings, Counters counters, int shards, Consumer<Flow> ended) {
        this.keys = new FlowKeys(settings);
        this.timeouts = new FlowTimeouts(settings);
        this.counters = new FlowCounters(counters);
        this.ended = ended;
        this.elephantRate = RateWindow.Limit.of(settings);
        long memcap = settings.number("flow.memcap", DEFAULT_MEMCAP);
        shared = new SharedCap(Math.min(MOST_FLOWS, memcap / BYTES_PER_FLOW), shards);
        capacity = shared.evenShare();
    }

    /** Lets this table use what the others leave of {@code flow.memcap}, and ends the flows that no longer fit. */
    public void leaveRoomFor(long flowsOfOthers) {
        capacity = shared.shareBeside(flowsOfOthers);
        while (size > capacity) {
            queueCurrent();
            evict();
        }
    }

    /** Finds or starts the packet's flow, counts the packet and sets its direction. Null if it belongs to none. */
    public @Nullable Flow lookUp(Packet packet) {
        if (!packet.wantsFlow) {
            return null;
        }
        queueCurrent();
        long scope = keys.scope(packet);
        Flow flow = find(packet, scope);
        if (flow == null || endsBefore(flow, packet)) {
            if (isIcmpError(packet)) {
                return null;
            }
            flow = start(packet, scope);
        }
        flow.add(packet);
        if (elephantRate != null) {
            flow.trackRate(packet, elephantRate);
        }
        current = flow;
        return flow;
    }

    /**
     * Ends the flows that have been silent for too long, in the order in which they began. A flow's silence counts
     * from the first sweep after its last packet, so tables that are swept at the same points of a capture end the same
     * flows, even if time runs backwards.
     */
    public void expire(long nowMicros) {
        queueCurrent();
        long sweepMicros = clock.advance(nowMicros);
        List<IdleQueue> queues = timeouts.byWorth();
        for (int i = 0; i < queues.size(); i++) {
            IdleQueue queue = queues.get(i);
            queue.stamp(sweepMicros);
            Flow flow = queue.firstThatMayBeDue(sweepMicros);
            while (flow != null && queue.isDue(flow.idleSince, sweepMicros)) {
                // A flow from just after a leap in time was stamped with a time from before it.
                if (Math.abs(nowMicros - flow.lastMicros()) > queue.timeoutMicros) {
                    leaving.add(flow);
                }
                flow = flow.newer;
            }
        }
        endInOrder(EndReason.TIMEOUT);
    }

    /** Ends every flow, in the order in which they began. */
    public void drain() {
        forEach(leaving::add);
        endInOrder(EndReason.SHUTDOWN);
    }

    /** Ends a quarter of the chosen flows, those of least worth and longest silence, and returns how many. */
    public int shed(Predicate<Flow> chosen) {
        becomeCrowded();
        forEach(flow -> {
            if (chosen.test(flow)) {
                leaving.add(flow);
            }
        });
        int count = leaving.size() / ONE_SHED_IN;
        leaving.subList(count, leaving.size()).clear();
        endInOrder(EndReason.FORCED);
        return count;
    }

    /** Visits every flow. The action must not change the table. */
    public void forEach(Consumer<Flow> action) {
        queueCurrent();
        for (IdleQueue queue : timeouts.byWorth()) {
            for (Flow flow = queue.oldest(); flow != null; flow = flow.newer) {
                action.accept(flow);
            }
        }
    }

    /** Finds a packet's flow, and changes nothing. */
    public @Nullable Flow peek(Packet packet) {
        return find(packet, keys.scope(packet));
    }

    public int size() {
        return size;
    }

    private void endInOrder(EndReason reason) {
        leaving.sort(FlowTable::byStart);
        for (int i = 0; i < leaving.size(); i++) {
            end(leaving.get(i), reason);
        }
        leaving.clear();
    }

    private static int byStart(Flow one, Flow other) {
        int order = Long.compare(one.firstPacketNumber(), other.firstPacketNumber());
        return order != 0 ? order : one.tunnelDepth() - other.tunnelDepth();
    }

    private void queueCurrent() {
        Flow flow = current;
        if (flow != null) {
            IdleQueue queue = timeouts.queueFor(flow);
            if (crowded || flow.queue != queue || flow.idleSince <= clock.latest() - queue.grainMicros) {
                queue.touch(flow);
            }
            current = null;
        }
    }

    private @Nullable Flow find(Packet packet, long scope) {
        Endpoints ends = FlowKeys.ends(packet);
        Flow flow = buckets[bucket(packet.flowHash)];
        while (flow != null && !(flow.hash == packet.flowHash && flow.scope == scope && flow.joinsSameEnds(ends))) {
            flow = flow.nextInBucket;
        }
        return flow;
    }

    /** Ends the flow if the packet comes too late for it or opens a new connection. */
    private boolean endsBefore(Flow flow, Packet packet) {
        if (packet.micros - flow.lastMicros() > timeouts.queueFor(flow).timeoutMicros) {
            end(flow, EndReason.TIMEOUT);
            return true;
        }
        if (packet.hasTcpFlag(TcpFlags.SYN) && isReused(flow, packet)) {
            end(flow, EndReason.TCP_REUSE);
            return true;
        }
        return false;
    }

    private static boolean isReused(Flow flow, Packet syn) {
        return flow.transport == null ? !syn.hasTcpFlag(TcpFlags.ACK) : flow.transport.isReusedBy(syn);
    }

    private Flow start(Packet packet, long scope) {
        if (size >= capacity) {
            evict();
        }
        if (size >= buckets.length / 2) {
            grow();
        }
        Flow flow = new Flow(packet, scope);
        link(flow);
        size++;
        counters.started(flow);
        return flow;
    }

    /** A flood can turn a table over within one grain, and would then take the busy flows with the silent ones. */
    private void becomeCrowded() {
        if (!crowded) {
            queueCurrent();
            crowded = true;
            timeouts.byWorth().forEach(IdleQueue::sortBySilence);
        }
    }

    private void evict() {
        becomeCrowded();
        for (IdleQueue queue : timeouts.byWorth()) {
            Flow flow = queue.oldest();
            if (flow != null) {
                counters.evicted(flow);
                end(flow, EndReason.FORCED);
                return;
            }
        }
    }

    private void grow() {
        @Nullable Flow[] old = buckets;
        buckets = new Flow[old.length * 4];
        for (Flow first : old) {
            Flow flow = first;
            while (flow != null) {
                Flow next = flow.nextInBucket;
                link(flow);
                flow = next;
            }
        }
    }

    private void link(Flow flow) {
        int bucket = bucket(flow.hash);
        flow.nextInBucket = buckets[bucket];
        buckets[bucket] = flow;
    }

    private void unlink(Flow flow) {
        int bucket = bucket(flow.hash);
        if (buckets[bucket] == flow) {
            buckets[bucket] = flow.nextInBucket;
        }
        for (Flow before = buckets[bucket]; before != null; before = before.nextInBucket) {
            if (before.nextInBucket == flow) {
                before.nextInBucket = flow.nextInBucket;
            }
        }
        flow.nextInBucket = null;
    }

    private void end(Flow flow, EndReason reason) {
        unlink(flow);
        IdleQueue.leave(flow);
        size--;
        flow.endReason = reason;
        counters.ended(flow);
        ended.accept(flow);
        if (flow.transport != null) {
            flow.transport.release();
        }
    }

    /** Spreads the hash again, since all flows of one table agree in the bits that chose the table. */
    private int bucket(int hash) {
        return hash * GOLDEN_RATIO >>> Integer.numberOfLeadingZeros(buckets.length - 1);
    }

    private static boolean isIcmpError(Packet packet) {
        return packet.isIcmpV4() && IcmpTypes.isV4Error(packet.icmpType);
    }
}
