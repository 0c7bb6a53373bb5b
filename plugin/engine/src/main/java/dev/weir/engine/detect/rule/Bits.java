package dev.weir.engine.detect.rule;

import dev.weir.engine.detect.state.FlowVariables;
import dev.weir.engine.detect.state.TransactionMemory;
import dev.weir.model.BitScope;
import dev.weir.model.Effect;
import org.jspecify.annotations.Nullable;

/** Reads and changes named bits, in whichever scope they live. Names must be interned. */
final class Bits {
    private Bits() {}

    /** Whether the packet has anything that bits of this scope could be attached to. */
    static boolean exist(BitScope scope, Scene scene) {
        return switch (scope) {
            case FLOW -> scene.memory != null;
            case TRANSACTION -> scene.transaction != null;
            case SOURCE_HOST, DESTINATION_HOST, ADDRESS_PAIR -> scene.packet.ipVersion != 0;
        };
    }

    /** Whether reading a bit of this scope makes a worker wait for its turn. */
    static boolean crossFlows(BitScope scope) {
        return scope != BitScope.FLOW && scope != BitScope.TRANSACTION;
    }

    static boolean isSet(BitScope scope, String name, Scene scene) {
        if (crossFlows(scope)) {
            return scene.shared.bits().isSet(scope, name, scene.packet, scene.turn);
        }
        FlowVariables variables = scope == BitScope.FLOW ? scene.flowVariables() : toChange(scope, scene);
        return variables != null && variables.hasBit(name);
    }

    static void change(Effect.ChangeBit bit, String name, Scene scene) {
        boolean on = bit.change() == Effect.ChangeBit.Change.SET
                || (bit.change() == Effect.ChangeBit.Change.TOGGLE && !isSet(bit.scope(), name, scene));
        if (crossFlows(bit.scope())) {
            scene.shared.bits().change(bit, on, scene.packet, scene.turn);
            return;
        }
        FlowVariables variables = toChange(bit.scope(), scene);
        if (variables != null) {
            variables.setBit(name, on);
        }
    }

    private static @Nullable FlowVariables toChange(BitScope scope, Scene scene) {
        if (scope == BitScope.FLOW) {
            return scene.memory == null ? null : scene.memory.variablesToChange();
        }
        return scene.transaction == null ? null : TransactionMemory.variables(scene.transaction, scene.rules);
    }
}
