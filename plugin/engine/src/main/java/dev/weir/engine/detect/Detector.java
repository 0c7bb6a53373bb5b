package dev.weir.engine.detect;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.rule.Observer;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.detect.state.FlowMemory;
import dev.weir.engine.detect.state.FlowVariables;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Turn;
import dev.weir.engine.stream.TcpSession;
import dev.weir.matcher.Scanner;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs the rules on one worker's packets. It is for one thread. */
public final class Detector {
    private final SharedState shared;
    private final Counters counters;
    private final Alerts alerts;
    private final boolean guessTransactions;
    private final @Nullable RuleProfile profile;
    private final Scene scene;

    private @Nullable Lookahead lookahead;
    private @Nullable Executor helpers;
    private int helperCount;
    private Stages stages;

    /** All that belongs to one rule set. */
    private record Stages(
            Ruleset rules, Confirmation confirmation, PacketDetection packets, TransactionDetection transactions) {}

    public Detector(Ruleset rules, SharedState shared, Turn turn, Settings settings, Counters counters) {
        this.shared = shared;
        this.counters = counters;
        this.alerts = new Alerts(settings, counters);
        this.scene = new Scene(rules.intelligence(), shared, turn, counters);
        this.guessTransactions = settings.flag("detect.guess-applayer-tx", false);
        this.profile = settings.flag("detect.profile-rules", false) ? new RuleProfile() : null;
        this.stages = stagesFor(rules);
    }

    /** The variables that rules have set in a flow, if any. */
    public static @Nullable FlowVariables variablesOf(Flow flow) {
        return flow.detection instanceof FlowMemory memory ? memory.variables() : null;
    }

    /** Uses other rules from the next packet on. Flows keep their bits and integers. */
    public void setRuleset(Ruleset rules) {
        scene.consult(rules.intelligence());
        stages = stagesFor(rules);
    }

    /** Has a flow let go of the rules that it last met, so that an idle flow does not keep old ones in memory. */
    public static void releaseRules(Flow flow) {
        if (flow.detection instanceof FlowDetection state) {
            state.forgetRules();
        }
    }

    /** Lets coming payloads be scanned in batches, by a device or with help from so many other threads. */
    public void scanAhead(Lookahead coming, Executor executor, int threads) {
        lookahead = coming;
        helpers = executor;
        helperCount = threads;
        stages = stagesFor(stages.rules());
    }

    public void observe(Observer observer) {
        scene.observer = observer;
    }

    /** What each rule has cost, if the setting {@code detect.profile-rules} is on. */
    public @Nullable RuleProfile profile() {
        return profile;
    }

    private Stages stagesFor(Ruleset rules) {
        scene.rules = rules.identity();
        Scanner scanner = rules.backend().newScanner(helpers, helperCount);
        Confirmation confirmation = new Confirmation(rules, scene, alerts, guessTransactions, profile);
        ScanAhead ahead = lookahead == null ? null : scanAheadFor(rules, lookahead);
        return new Stages(
                rules,
                confirmation,
                new PacketDetection(rules, scene, confirmation, scanner, ahead),
                new TransactionDetection(rules, scene, confirmation, scanner));
    }

    private @Nullable ScanAhead scanAheadFor(Ruleset rules, Lookahead coming) {
        if (rules.backend().wantsBatches()) {
            return new AllFlowsAhead(rules, coming, counters);
        }
        return helperCount > 0 ? new HeavyFlowAhead(coming, rules.backend().newScanner(helpers, helperCount)) : null;
    }

    /**
     * Inspects a packet, once its flow, stream and parser have seen it.
     *
     * @param packetEvents what protocol recognition noticed in this packet
     */
    public Alerts inspect(Packet packet, @Nullable Flow flow, List<String> packetEvents) {
        FlowDetection state = flow == null ? null : FlowDetection.of(flow, stages.rules());
        stage(packet, flow, state, packetEvents);
        alerts.clear(isTagged(packet, state));
        boolean passed = packet.noInspection || (flow != null && flow.noInspection);
        if (!passed) {
            stages.packets().inspect(state);
        }
        if (scene.session != null && (scene.stream == null || packet.streamEstablished)) {
            inspectApplication(scene.session, passed);
        }
        if (alerts.size() > 0) {
            alerts.settle(scene);
        }
        if (scene.observer != null) {
            scene.observer.packetInspected(scene);
        }
        if (scene.streamDue && scene.stream != null) {
            scene.seams.finishChunk(scene.stream);
        }
        return alerts;
    }

    private void stage(Packet packet, @Nullable Flow flow, @Nullable FlowDetection state, List<String> packetEvents) {
        TcpSession tcp = flow != null && packet.protocol == IpProtocol.TCP ? TcpSession.of(flow) : null;
        scene.packet = packet;
        scene.flow = flow;
        scene.memory = state;
        scene.session = flow == null || packet.quoted != null ? null : Session.of(flow);
        scene.direction = packet.direction == null ? Direction.TO_SERVER : packet.direction;
        scene.stream = tcp == null ? null : tcp.stream(scene.direction);
        scene.streamDue = scene.stream != null && !packet.noPayloadInspection && scene.stream.isRawDue(packet);
        scene.packetEvents = packetEvents;
        scene.buffers.forget();
        scene.work.earn(packet.payloadLength());
        stages.confirmation().nextPacket();
        if (!scene.packetTexts.isEmpty()) {
            scene.packetTexts.clear();
        }
    }

    private boolean isTagged(Packet packet, @Nullable FlowDetection state) {
        if (packet.isPseudo()) {
            return false;
        }
        boolean byHost =
                shared.tags().mayBeTagged(packet) && scene.sharedInTurn().tags().isTagged(packet);
        return (state != null && state.isTagged(packet)) || byHost;
    }

    private void inspectApplication(Session session, boolean passed) {
        if (!passed && session.hasFrames()) {
            stages.transactions().inspectFrames(session);
        }
        Protocol protocol = session.protocol();
        if (protocol != null && (session.takeUpdate(scene.direction) || scene.packet.isPseudo())) {
            stages.transactions().inspect(session, protocol, passed);
        }
    }
}
