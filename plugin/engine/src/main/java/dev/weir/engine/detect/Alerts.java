package dev.weir.engine.detect;

import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.detect.state.Limits;
import dev.weir.engine.detect.state.Thresholds;
import dev.weir.engine.detect.state.Ticket;
import dev.weir.model.Action;
import dev.weir.model.FlowTest;
import dev.weir.model.Rule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;

/** The alerts of one packet, in the order of their rules. It is reused for the next packet. */
public final class Alerts {
    private static final int DEFAULT_MOST_FOR_A_PACKET = 15;

    /** One rule's alerts come newest transaction first, as in Suricata. */
    private static final Comparator<Alert> BY_RULE = Comparator.<Alert>comparingInt(alert -> alert.number)
            .thenComparingLong(alert ->
                    alert.transaction() == null ? 0 : -alert.transaction().id());

    private final long mostForAPacket;
    private final Counters.Counter overflow;
    private final Counters.Counter suppressed;
    private final Counters.Counter droppedFlows;
    private final boolean dropEndsInspection;
    private Alert[] alerts = {};
    private Map<String, byte[]> packetTexts = Map.of();
    private int size;
    private boolean passed;
    private boolean tagged;

    Alerts(Settings settings, Counters counters) {
        long most = settings.number("packet-alert-max", DEFAULT_MOST_FOR_A_PACKET);
        mostForAPacket = most > 0 ? most : DEFAULT_MOST_FOR_A_PACKET;
        overflow = counters.loss(
                "detect.alert_queue_overflow", "alerts were past the limit for one packet; raise packet-alert-max");
        suppressed = counters.counter("detect.alerts_suppressed");
        dropEndsInspection = settings.flag("detect.drop-ends-inspection", true);
        droppedFlows = counters.loss(
                "detect.dropped_flows",
                "flows met a drop or reject rule and were inspected no further;"
                        + " use --set detect.drop-ends-inspection=no");
    }

    public int size() {
        return size;
    }

    public Alert get(int index) {
        return alerts[index];
    }

    /** What the regexes of matching rules captured for the packet. */
    public Map<String, byte[]> packetTexts() {
        return packetTexts;
    }

    /** Whether an earlier match asked for this packet to be logged. */
    public boolean isTagged() {
        return tagged;
    }

    /** Whether a pass rule matched this packet. */
    public boolean isPassed() {
        return passed;
    }

    void clear(boolean packetIsTagged) {
        size = 0;
        passed = false;
        tagged = packetIsTagged;
    }

    Alert queue() {
        if (size == alerts.length) {
            alerts = Arrays.copyOf(alerts, 2 * size + 1);
            for (int i = size; i < alerts.length; i++) {
                alerts[i] = new Alert();
            }
        }
        return alerts[size++];
    }

    /** Puts the queued matches in order, applies suppressions and passes, and keeps those that are to be logged. */
    void settle(Scene scene) {
        packetTexts = scene.packetTexts;
        Arrays.sort(alerts, 0, size, BY_RULE);
        int queued = size;
        int certain = 0;
        size = 0;
        for (int i = 0; i < queued && !passed; i++) {
            Alert alert = alerts[i];
            if (!survivesLimits(alert, scene)) {
                suppressed.increment();
                continue;
            }
            passed = alert.action == Action.PASS;
            if (scene.flow != null && isVerdict(alert.action) && concernsFlow(alert)) {
                droppedFlows.add(passed || scene.flow.noInspection ? 0 : 1);
                scene.flow.noInspection = true;
            }
            if (alert.rule().info().silent() || (passed && alert.rule().action() != Action.PASS)) {
                continue;
            }
            // An alert that a threshold may yet hide must not use up the room of one that it will not.
            if (certain >= mostForAPacket) {
                overflow.increment();
            } else {
                certain += alert.ticket == null ? 1 : 0;
                alerts[i] = alerts[size];
                alerts[size++] = alert;
            }
        }
    }

    private boolean survivesLimits(Alert alert, Scene scene) {
        Limits limits = alert.compiled().limits();
        if (limits.suppresses(scene.packet)) {
            return false;
        }
        if (!limits.hasThresholds() && !limits.hasRates()) {
            return true;
        }
        Ticket ticket = new Ticket(limits, scene.packet, scene.flow);
        if (!limits.hasRates() && !isVerdict(alert.action)) {
            alert.ticket = ticket;
            return true;
        }
        Thresholds thresholds = scene.sharedInTurn().thresholdsInTurn();
        if (!thresholds.admit(ticket)) {
            return false;
        }
        alert.action = thresholds.action(ticket, alert.action);
        return true;
    }

    /** Whether an action can settle the fate of a whole flow, so that no more rules run on it. */
    private boolean isVerdict(Action action) {
        return action == Action.PASS || (dropEndsInspection && action != Action.ALERT && action != Action.CONFIG);
    }

    /** Whether what the rule matched is a property of the whole flow, and not of one packet. */
    private static boolean concernsFlow(Alert alert) {
        Rule rule = alert.rule();
        if (alert.compiled().subject() != CompiledRule.Subject.PACKET
                || alert.isStreamMatch()
                || !rule.header().applications().isEmpty()) {
            return true;
        }
        return rule.inspections().isEmpty()
                && rule.conditions().isEmpty()
                && rule.flow().equals(FlowTest.NONE);
    }
}
