package dev.weir.engine.detect.rule;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Workspace;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One worker's buffers for the packet or transaction in hand, each read and transformed at most once. */
public final class Buffers {
    private final Workspace work;
    private Entry[][] entries = new Entry[0][];
    private long round;
    /** For each slot that a rule has waited for, a part that reads it. */
    private @Nullable BufferPart[] awaited = {};

    private static final class Entry {
        final BufferView view = new BufferView();
        long round = -1;
        boolean present;
    }

    Buffers(Workspace work) {
        this.work = work;
    }

    /** Forgets all buffers, as another packet or transaction comes up. */
    public void forget() {
        round++;
    }

    /** Returns the part's slot, for {@link #isShowing}. */
    int noteAwaited(BufferPart part) {
        int slot = part.slotId();
        awaited = slot < awaited.length ? awaited : Arrays.copyOf(awaited, 2 * slot + 1);
        awaited[slot] = part;
        return slot;
    }

    /** Whether a buffer that some rule waits for has anything to inspect now. */
    public boolean isShowing(int slot, Scene scene, Transaction transaction) {
        BufferPart part = awaited[slot];
        return part == null || part.isShowing(scene, transaction);
    }

    @Nullable
    BufferView ofTransaction(BufferSlot slot, Row.Buffer row, Transaction transaction, Direction direction, int index) {
        Entry entry = entry(slot.id(), index);
        if (entry.round != round) {
            entry.round = round;
            entry.present = slot.source() == null
                    ? row.reader().read(transaction, direction, index, entry.view)
                    : rewrite(slot, ofTransaction(slot.source(), row, transaction, direction, index), entry.view);
        }
        return entry.present ? entry.view : null;
    }

    @Nullable
    BufferView ofPacket(BufferSlot slot, Row.PacketBuffer row, Packet packet) {
        Entry entry = entry(slot.id(), 0);
        if (entry.round != round) {
            entry.round = round;
            entry.present = slot.source() == null
                    ? row.reader().read(packet, entry.view)
                    : rewrite(slot, ofPacket(slot.source(), row, packet), entry.view);
        }
        return entry.present ? entry.view : null;
    }

    BufferView ofFrame(BufferSlot slot, Frame frame) {
        BufferView view = entry(slot.id(), 0).view;
        if (slot.source() == null) {
            view.set(frame.bytes());
        } else {
            rewrite(slot, ofFrame(slot.source(), frame), view);
        }
        return view;
    }

    private boolean rewrite(BufferSlot slot, @Nullable BufferView source, BufferView out) {
        if (source == null || slot.rewriter() == null) {
            return false;
        }
        ByteView in = source.bytes();
        ByteBuilder rewritten = out.scratch();
        return slot.rewriter().rewrite(in, rewritten, work)
                ? out.setWindow(rewritten.data(), 0, rewritten.length(), source.streamOffset())
                : out.setWindow(in.data(), in.from(), in.to(), source.streamOffset());
    }

    private Entry entry(int slot, int index) {
        if (slot >= entries.length || index >= entries[slot].length) {
            grow(slot, index);
        }
        return entries[slot][index];
    }

    private void grow(int slot, int index) {
        int slots = entries.length;
        entries = Arrays.copyOf(entries, Math.max(slots, slot + 1));
        Arrays.fill(entries, slots, entries.length, new Entry[0]);
        int known = entries[slot].length;
        entries[slot] = Arrays.copyOf(entries[slot], 2 * index + 1);
        for (int i = known; i < entries[slot].length; i++) {
            entries[slot][i] = new Entry();
        }
    }
}
