package dev.weir.engine.detect;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.index.Lane;
import dev.weir.engine.detect.index.TriggerSet;
import dev.weir.engine.detect.rule.BufferPart;
import dev.weir.engine.detect.rule.Plan;
import java.util.Objects;

/** The rules for the transactions of one protocol in one direction, loaded. */
final class TransactionLane {
    final int[] untriggered;
    /** Each buffer that has triggers, beside those triggers. */
    final BufferPart[] buffers;

    final Triggers[] triggers;

    TransactionLane(Ruleset rules, Lane lane, Protocol protocol, Direction direction) {
        untriggered = lane.untriggered();
        buffers = new BufferPart[lane.sets().size()];
        triggers = new Triggers[buffers.length];
        for (int i = 0; i < buffers.length; i++) {
            TriggerSet set = lane.sets().get(i);
            Plan plan = Objects.requireNonNull(rules.rule(set.exampleRule()).plan(protocol, direction));
            buffers[i] = Objects.requireNonNull(plan.buffer(set.exampleInspection()));
            triggers[i] = Triggers.load(rules, set);
        }
    }

    boolean isEmpty() {
        return untriggered.length == 0 && buffers.length == 0;
    }
}
