package dev.weir.engine.detect;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.Scene;
import dev.weir.engine.detect.state.Ticket;
import dev.weir.engine.session.Frame;
import dev.weir.model.Action;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One match. It is reused, and is valid until its detector inspects another packet. */
public final class Alert {
    int number;
    Action action = Action.ALERT;

    @Nullable
    Ticket ticket;

    private @Nullable CompiledRule compiled;
    private @Nullable Transaction transaction;
    private @Nullable Frame frame;
    private boolean streamMatch;
    private boolean guessed;
    private Map<String, byte[]> captures = Map.of();
    private Map<String, String> contexts = Map.of();

    Alert() {}

    void set(int ruleNumber, CompiledRule rule, Scene scene, @Nullable Transaction about, @Nullable Frame within) {
        number = ruleNumber;
        compiled = rule;
        action = rule.rule().action();
        ticket = null;
        transaction = about;
        frame = within;
        streamMatch = scene.matchedStream;
        guessed = about != null && within == null && scene.transaction == null && scene.stream != null;
        contexts = scene.sets().contexts();
        captures = scene.captured.isEmpty() ? Map.of() : new LinkedHashMap<>();
        for (int i = 0; i < scene.captured.size(); i++) {
            Scene.Captured captured = scene.captured.get(i);
            if (captured.where().store() == Step.Capture.Store.ALERT) {
                captures.put(captured.where().name(), captured.value());
            }
        }
    }

    CompiledRule compiled() {
        return Objects.requireNonNull(compiled);
    }

    public Rule rule() {
        return compiled().rule();
    }

    /** The rule's action, unless a rate filter changed it. */
    public Action action() {
        return action;
    }

    public @Nullable Transaction transaction() {
        return transaction;
    }

    /** Whether the rule inspected no transaction, and this one is shown only because it was the one open. */
    public boolean isTransactionGuessed() {
        return guessed;
    }

    public boolean isStreamMatch() {
        return streamMatch;
    }

    public @Nullable Frame frame() {
        return frame;
    }

    /** If not null, the alert counts only if {@link SharedState#admit} says so. */
    public @Nullable Ticket ticket() {
        return ticket;
    }

    /** The regex groups that the rule asked to have in its alert. */
    public Map<String, byte[]> captures() {
        return captures;
    }

    /** What sets know of the values that matched, as JSON objects on one line. */
    public Map<String, String> contexts() {
        return contexts;
    }
}
