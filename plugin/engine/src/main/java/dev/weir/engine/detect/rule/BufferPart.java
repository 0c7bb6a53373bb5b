package dev.weir.engine.detect.rule;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Program;
import dev.weir.model.Inspection;
import org.jspecify.annotations.Nullable;

/** A rule's inspection of one of a transaction's buffers. */
public final class BufferPart extends Part {
    private final Row.Buffer row;
    private final boolean bulk;
    private final Direction direction;
    private final BufferSlot slot;
    private final Program program;
    private final Inspection.Presence presence;

    /** The stage is the row's, or 0 for a request's buffer that is inspected along with the response. */
    BufferPart(Row.Buffer row, Direction direction, int stage, BufferSlot slot, Program program, Inspection of) {
        super(stage, stage, row.shape() == Row.Shape.PER_FILE && of.presence() == Inspection.Presence.REQUIRED);
        this.row = row;
        this.bulk = row.name().endsWith("data") || row.name().endsWith("body");
        this.direction = direction;
        this.slot = slot;
        this.program = program;
        this.presence = of.presence();
    }

    static boolean matches(Program program, BufferView view, Scene scene) {
        ByteView bytes = view.bytes();
        return program.matches(scene.work, bytes.data(), bytes.from(), bytes.to(), view.streamOffset());
    }

    public int stage() {
        return stage;
    }

    /** Whether the buffer holds a body or a file, which is far longer than the others. */
    public boolean isBulk() {
        return bulk;
    }

    /** Whether the part can hold only while its buffer shows bytes, which a body does only now and then. */
    boolean isAwaitable() {
        return bulk && presence == Inspection.Presence.REQUIRED;
    }

    int slotId() {
        return slot.id();
    }

    boolean isShowing(Scene scene, Transaction transaction) {
        for (int index = count(scene, transaction) - 1; index >= 0; index--) {
            if (read(scene, transaction, index) != null) {
                return true;
            }
        }
        return false;
    }

    /** How many instances of the buffer there are to {@link #read}. */
    public int count(Scene scene, Transaction transaction) {
        if (row.shape() != Row.Shape.LIST) {
            return row.shape() == Row.Shape.SINGLE
                    ? 1
                    : transaction.files(direction).size();
        }
        int count = 0;
        while (read(scene, transaction, count) != null) {
            count++;
        }
        return count;
    }

    public @Nullable BufferView read(Scene scene, Transaction transaction, int index) {
        return scene.buffers.ofTransaction(slot, row, transaction, direction, index);
    }

    @Override
    boolean holds(Scene scene, Transaction transaction, int file) {
        boolean seen = false;
        int end = perFile ? file + 1 : count(scene, transaction);
        for (int index = perFile ? file : 0; index < end; index++) {
            BufferView view = read(scene, transaction, index);
            seen |= view != null;
            if (view != null && presence != Inspection.Presence.ABSENT && matches(program, view, scene)) {
                return true;
            }
        }
        return !seen
                && presence != Inspection.Presence.REQUIRED
                && scene.progress > stage
                && transaction.concerns(row, direction);
    }
}
