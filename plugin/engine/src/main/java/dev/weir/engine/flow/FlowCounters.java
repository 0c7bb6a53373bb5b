package dev.weir.engine.flow;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.packet.IpProtocol;

/** The flow table's statistics. */
final class FlowCounters {
    private final Counter total;
    private final Counter active;
    private final Counter tcp;
    private final Counter udp;
    private final Counter icmpV4;
    private final Counter icmpV6;
    private final Counter reused;
    private final Counter evicted;

    FlowCounters(Counters counters) {
        total = counters.counter("flow.total");
        active = counters.counter("flow.active");
        tcp = counters.counter("flow.tcp");
        udp = counters.counter("flow.udp");
        icmpV4 = counters.counter("flow.icmpv4");
        icmpV6 = counters.counter("flow.icmpv6");
        reused = counters.counter("flow.tcp_reuse");
        evicted = counters.loss("flow.memcap", "flows were ended early because the table was full; raise flow.memcap");
    }

    void started(Flow flow) {
        total.increment();
        active.increment();
        switch (flow.protocol) {
            case IpProtocol.TCP -> tcp.increment();
            case IpProtocol.UDP -> udp.increment();
            case IpProtocol.ICMP -> icmpV4.increment();
            case IpProtocol.ICMPV6 -> icmpV6.increment();
            default -> {}
        }
    }

    void ended(Flow flow) {
        active.add(-1);
        if (flow.endReason == EndReason.TCP_REUSE) {
            reused.increment();
        }
    }

    void evicted(Flow flow) {
        if (flow.state() != FlowState.CLOSED) {
            evicted.increment();
        }
    }
}
