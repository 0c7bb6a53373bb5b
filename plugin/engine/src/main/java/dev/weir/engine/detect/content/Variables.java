package dev.weir.engine.detect.content;

import dev.weir.model.Operand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each variable of one rule a slot in the workspace. */
public final class Variables {
    private final List<String> names = new ArrayList<>();

    /** Whether the rule has variables, so that its inspections depend on one another. */
    public boolean isUsed() {
        return !names.isEmpty();
    }

    int slot(String name) {
        if (!names.contains(name)) {
            if (names.size() == Workspace.MAX_VARIABLES) {
                throw new UnusableRuleException("more than " + Workspace.MAX_VARIABLES + " variables");
            }
            names.add(name);
        }
        return names.indexOf(name);
    }

    Value value(Operand operand) {
        return operand instanceof Operand.Variable variable
                ? Value.inSlot(slot(variable.name()))
                : Value.of(((Operand.Constant) operand).value());
    }

    @Nullable
    Value optional(@Nullable Operand operand) {
        return operand == null ? null : value(operand);
    }
}
