package dev.weir.engine.detect.index;

import dev.weir.model.Action;
import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.Inspection;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.EnumSet;
import java.util.Set;

/**
 * The order in which rules run: by action, so that a pass comes first; then those that set state before those that
 * read it; then by priority and number.
 */
final class RuleOrder {
    private static final int SETS_ONLY = 0;
    private static final int SETS_AND_READS = 1;
    private static final int READS_ONLY = 2;
    private static final int UNUSED = 3;
    private static final int USE_BITS = 2;

    /** Kinds of state, in the order of their weight. */
    private enum State {
        FLOW_BITS,
        FLOW_INTEGERS,
        FLOW_TEXTS,
        PACKET_TEXTS,
        HOST_BITS,
        PAIR_BITS,
        TRANSACTION_BITS
    }

    private RuleOrder() {}

    /** A number that sorts before those of the rules that run later. Rules of one rank run by sid. */
    static long rank(Rule rule) {
        Set<State> set = EnumSet.noneOf(State.class);
        Set<State> read = EnumSet.noneOf(State.class);
        addSets(rule, set);
        addReads(rule, read);
        long rank = actionRank(rule.action());
        for (State state : State.values()) {
            int use = read.contains(state) ? READS_ONLY : UNUSED;
            if (set.contains(state)) {
                use = read.contains(state) ? SETS_AND_READS : SETS_ONLY;
            }
            rank = rank << USE_BITS | use;
        }
        return rank << Integer.SIZE | Integer.toUnsignedLong(rule.info().priority());
    }

    private static int actionRank(Action action) {
        return switch (action) {
            case CONFIG -> 0;
            case PASS -> 1;
            case DROP -> 2;
            case REJECT, REJECT_DESTINATION, REJECT_BOTH -> 3;
            case ALERT -> 4;
        };
    }

    private static void addSets(Rule rule, Set<State> set) {
        for (Effect effect : rule.effects()) {
            if (effect instanceof Effect.ChangeBit bit) {
                set.add(stateOf(bit.scope()));
            } else if (effect instanceof Effect.ChangeFlowInteger) {
                set.add(State.FLOW_INTEGERS);
            }
        }
        for (Inspection inspection : rule.inspections()) {
            for (Step step : inspection.steps()) {
                if (step instanceof Step.FindRegex find) {
                    for (Step.Capture capture : find.captures()) {
                        set.add(capture.store() == Step.Capture.Store.FLOW ? State.FLOW_TEXTS : State.PACKET_TEXTS);
                    }
                }
            }
        }
    }

    private static void addReads(Rule rule, Set<State> read) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Bits bits) {
                read.add(stateOf(bits.scope()));
            } else if (condition instanceof Condition.FlowInteger || condition instanceof Condition.FlowIntegerSet) {
                read.add(State.FLOW_INTEGERS);
            } else if (condition instanceof Condition.TextVariable text) {
                read.add(text.ofFlow() ? State.FLOW_TEXTS : State.PACKET_TEXTS);
            }
        }
    }

    private static State stateOf(BitScope scope) {
        return switch (scope) {
            case FLOW -> State.FLOW_BITS;
            case SOURCE_HOST, DESTINATION_HOST -> State.HOST_BITS;
            case ADDRESS_PAIR -> State.PAIR_BITS;
            case TRANSACTION -> State.TRANSACTION_BITS;
        };
    }
}
