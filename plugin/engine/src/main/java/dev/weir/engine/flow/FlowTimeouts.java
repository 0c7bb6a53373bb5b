package dev.weir.engine.flow;

import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.IpProtocol;
import java.util.ArrayList;
import java.util.List;

/** One queue for each protocol and state, with its timeout from {@code flow-timeouts}. */
final class FlowTimeouts {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final long LONGEST_SECONDS = Integer.MAX_VALUE;

    private final Queues tcp;
    private final Queues udp;
    private final Queues icmp;
    private final Queues other;
    private final List<IdleQueue> byWorth = new ArrayList<>();

    private record Queues(IdleQueue fresh, IdleQueue established, IdleQueue closed, IdleQueue bypassed) {}

    FlowTimeouts(Settings settings) {
        tcp = queues(settings, "tcp", 60, 600, 60);
        udp = queues(settings, "udp", 30, 300, 0);
        icmp = queues(settings, "icmp", 30, 300, 0);
        other = queues(settings, "default", 30, 300, 0);
        for (FlowState state : List.of(FlowState.CLOSED, FlowState.NEW, FlowState.BYPASSED, FlowState.ESTABLISHED)) {
            for (Queues queues : List.of(tcp, icmp, other, udp)) {
                byWorth.add(select(queues, state));
            }
        }
    }

    IdleQueue queueFor(Flow flow) {
        Queues queues =
                switch (flow.protocol) {
                    case IpProtocol.TCP -> tcp;
                    case IpProtocol.UDP -> udp;
                    case IpProtocol.ICMP -> icmp;
                    default -> other;
                };
        return select(queues, flow.state());
    }

    /** All queues, first those whose flows are the least loss when one has to go. */
    List<IdleQueue> byWorth() {
        return byWorth;
    }

    private static IdleQueue select(Queues queues, FlowState state) {
        if (state == FlowState.ESTABLISHED) {
            return queues.established;
        }
        if (state == FlowState.NEW) {
            return queues.fresh;
        }
        return state == FlowState.CLOSED ? queues.closed : queues.bypassed;
    }

    private static Queues queues(Settings settings, String protocol, int fresh, int established, int closed) {
        return new Queues(
                queue(settings, protocol, "new", fresh),
                queue(settings, protocol, "established", established),
                queue(settings, protocol, "closed", closed),
                queue(settings, protocol, "bypassed", 100));
    }

    private static IdleQueue queue(Settings settings, String protocol, String state, int fallbackSeconds) {
        long seconds = settings.number(String.join(".", "flow-timeouts", protocol, state), fallbackSeconds);
        return new IdleQueue(Math.min(seconds, LONGEST_SECONDS) * MICROS_PER_SECOND);
    }
}
