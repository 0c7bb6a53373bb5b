package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.content.UnusableRuleException;
import dev.weir.model.Condition;
import dev.weir.model.Inspection;
import dev.weir.model.Side;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds a rule's conditions and inspections to the rows of one protocol, for one direction. */
record RowBinder(Catalog catalog, BufferSlots slots, Protocol protocol, Direction direction) {

    /** Returns null if the protocol has no such buffer in the direction that is meant. */
    @Nullable
    BufferPart buffer(Inspection inspection, Program program, boolean spansTransaction) {
        Direction meant = direction;
        if (spansTransaction
                && (inspection.side() == Side.TO_SERVER
                        || row(inspection.buffer(), Row.Buffer.class, direction) == null)) {
            meant = Direction.TO_SERVER;
        }
        Row.Buffer row = row(inspection.buffer(), Row.Buffer.class, meant);
        if (row == null || !Plan.allows(inspection.side(), meant)) {
            return null;
        }
        BufferSlot slot = slots.slot(protocol.name() + " " + meant, row.name(), inspection.transforms());
        return new BufferPart(row, meant, meant == direction ? row.stage() : 0, slot, program, inspection);
    }

    /** Returns null if the protocol has no such row in this direction. */
    @Nullable
    Part condition(Condition condition, boolean spansTransaction) {
        if (condition instanceof Condition.Field field) {
            boolean ofRequest = spansTransaction
                    && (field.side() == Side.TO_SERVER || row(field.name(), Row.Field.class, direction) == null);
            return field(field, ofRequest ? Direction.TO_SERVER : direction);
        } else if (condition instanceof Condition.AnyField any) {
            return anyField(any);
        } else if (condition instanceof Condition.Named named) {
            return named(named);
        }
        return event(((Condition.Event) condition).name());
    }

    private @Nullable Part field(Condition.Field field, Direction meant) {
        Row.Field row = row(field.name(), Row.Field.class, meant);
        if (row == null) {
            return null;
        }
        FieldTest test = new FieldTest(field, row.shape()) {
            @Override
            long read(Scene scene, int index) {
                return scene.transaction == null ? Row.ABSENT : row.reader().read(scene.transaction, meant, index);
            }
        };
        return new Part(meant == direction ? row.stage() : 0, Part.NEVER_FINAL, row.shape() == Row.Shape.PER_FILE) {
            @Override
            boolean holds(Scene scene, Transaction transaction, int file) {
                return perFile ? test.holdsAt(scene, file) : test.holds(scene);
            }
        };
    }

    private @Nullable Part anyField(Condition.AnyField any) {
        Part[] options = any.fields().stream()
                .map(field -> field(field, direction))
                .filter(Objects::nonNull)
                .toArray(Part[]::new);
        if (options.length == 0) {
            return null;
        }
        return new Part(options[0].stage, Part.NEVER_FINAL, options[0].perFile) {
            @Override
            boolean holds(Scene scene, Transaction transaction, int file) {
                for (Part option : options) {
                    if (option.holds(scene, transaction, file)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    private @Nullable Part named(Condition.Named named) {
        Row.Test row = row(named.name(), Row.Test.class, direction);
        if (row == null) {
            return null;
        }
        try {
            Row.TransactionTest test = row.parser().parse(named.argument());
            Part part = Part.of(
                    row.stage(),
                    Part.NEVER_FINAL,
                    scene -> scene.transaction != null && test.holds(scene.transaction, direction));
            part.ownTest = test;
            return part;
        } catch (IllegalArgumentException e) {
            throw new UnusableRuleException(named.name() + ": " + e.getMessage(), named.name(), 0);
        }
    }

    private @Nullable Part event(String name) {
        for (Row.Event row : catalog.rows(name, Row.Event.class)) {
            if (row.protocol().equals(protocol.name())) {
                String event = name.substring(name.indexOf('.') + 1);
                return Part.of(
                        0,
                        Part.NEVER_FINAL,
                        scene -> scene.transaction != null
                                && scene.transaction.events().contains(event));
            }
        }
        return null;
    }

    private <R extends Row.OfTransaction> @Nullable R row(String name, Class<R> kind, Direction way) {
        for (Row any : catalog.rows(name)) {
            if (kind.isInstance(any)) {
                R row = kind.cast(any);
                if (row.protocol().equals(protocol.name()) && row.sides().includes(way)) {
                    return row;
                }
            }
        }
        return null;
    }
}
