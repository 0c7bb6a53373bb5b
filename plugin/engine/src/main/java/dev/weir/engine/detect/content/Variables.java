package dev.weir.engine.detect.content;

import dev.weir.model.Operand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each variable of one rule a slot in the workspace. */
public final class Variables {
    private final List<String> names = new ArrayList<>();
    private int notes;

    /** Whether the rule has variables, or notes, so that its inspections must all run together. */
    public boolean isUsed() {
        return !names.isEmpty() || notes > 0;
    }

    /** How many steps so far leave a note about a set, which lasts only while the rule is being tried. */
    public int notes() {
        return notes;
    }

    void addNote() {
        notes++;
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
