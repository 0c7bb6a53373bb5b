package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Row;
import dev.weir.model.Condition;

/** Applies a field condition to however many values the field has. */
abstract class FieldTest {
    private final Condition.Field field;
    private final boolean single;

    FieldTest(Condition.Field field, Row.Shape shape) {
        this.field = field;
        this.single = shape == Row.Shape.SINGLE;
    }

    abstract long read(Scene scene, int index);

    final boolean holds(Scene scene) {
        if (single) {
            return holdsAt(scene, 0);
        }
        int count = 0;
        int passed = 0;
        for (long value = read(scene, 0); value != Row.ABSENT; value = read(scene, count)) {
            passed += field.test().holds(value) ? 1 : 0;
            count++;
        }
        int index = field.index() < 0 ? count + field.index() : field.index();
        return switch (field.quantifier()) {
            case ANY -> passed > 0;
            case ALL -> count > 0 && passed == count;
            case AT -> index >= 0 && index < count && holdsAt(scene, index);
        };
    }

    final boolean holdsAt(Scene scene, int index) {
        long value = read(scene, index);
        return value != Row.ABSENT && field.test().holds(value);
    }
}
