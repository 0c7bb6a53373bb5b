package dev.weir.engine.detect;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Plan;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.detect.state.TransactionMemory;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.model.Action;
import org.jspecify.annotations.Nullable;

/** Runs a candidate's full conditions and, if they hold, its effects, and queues its alert. */
final class Confirmation {
    private final Ruleset rules;
    private final Scene scene;
    private final Alerts alerts;
    private final HeaderVerdicts headers;
    private final boolean guessTransactions;
    private final @Nullable RuleProfile profile;

    Confirmation(Ruleset rules, Scene scene, Alerts alerts, boolean guessTransactions, @Nullable RuleProfile profile) {
        this.rules = rules;
        this.scene = scene;
        this.alerts = alerts;
        this.headers = new HeaderVerdicts(rules, scene);
        this.guessTransactions = guessTransactions;
        this.profile = profile;
    }

    /** Must be called before each packet's candidates. */
    void nextPacket() {
        headers.forget();
    }

    void ofPacket(int number) {
        if (!headers.allow(number)) {
            return;
        }
        CompiledRule rule = rules.rule(number);
        begin();
        if (end(rule, rule.matchesBeyondHeader(scene))) {
            raise(number, rule, likelyTransaction(rule), null);
        }
    }

    void ofFrame(int number, Frame frame) {
        if (!headers.allow(number)) {
            return;
        }
        CompiledRule rule = rules.rule(number);
        begin();
        if (end(rule, rule.matchesBeyondHeader(scene) && rule.matchesFrame(scene, frame))) {
            raise(number, rule, frame.transaction(), frame);
        }
    }

    void ofTransaction(int number, Protocol protocol, Transaction transaction, TransactionMemory memory) {
        // The packet is judged once, when the rule first looks at a transaction.
        boolean judged = memory.knows(number);
        if (!judged && !headers.allow(number)) {
            return;
        }
        CompiledRule rule = rules.rule(number);
        begin();
        Plan plan = judged || rule.matchesBeyondHeader(scene) ? rule.plan(protocol, scene.direction) : null;
        if (end(rule, plan != null && plan.advance(scene, transaction, memory, number))) {
            raise(number, rule, transaction, null);
        }
    }

    private void begin() {
        scene.matchedStream = false;
        scene.sets().forget();
        if (!scene.captured.isEmpty()) {
            scene.captured.clear();
        }
        if (profile != null) {
            profile.begin();
        }
    }

    private boolean end(CompiledRule rule, boolean matchedSoFar) {
        boolean matched = matchedSoFar && rule.holdsInTurn(scene);
        if (profile != null) {
            profile.end(rule.rule().info(), matched);
        }
        return matched;
    }

    private void raise(int number, CompiledRule rule, @Nullable Transaction transaction, @Nullable Frame frame) {
        if (scene.observer != null) {
            scene.observer.matched(rule, scene, frame);
        }
        rule.effects().apply(scene);
        Action action = rule.rule().action();
        if (rule.rule().info().silent() && (action == Action.ALERT || action == Action.CONFIG)) {
            return;
        }
        int times = rule.header().holdsBothWays(scene.packet) ? 2 : 1;
        for (int i = 0; i < times; i++) {
            alerts.queue().set(number, rule, scene, transaction, frame);
        }
    }

    /** The transaction to show beside an alert whose rule inspected none. */
    private @Nullable Transaction likelyTransaction(CompiledRule rule) {
        Session session = scene.session;
        boolean ofDatagram =
                scene.stream == null && !rule.rule().header().applications().isEmpty();
        if (session == null || !(ofDatagram || guessTransactions)) {
            return null;
        }
        Transaction only = null;
        for (int i = 0; i < session.transactionCount(); i++) {
            Transaction transaction = session.transaction(i);
            if (!transaction.isInspectionOver(scene.direction)) {
                if (only != null) {
                    return ofDatagram ? only : null;
                }
                only = transaction;
            }
        }
        return only;
    }
}
