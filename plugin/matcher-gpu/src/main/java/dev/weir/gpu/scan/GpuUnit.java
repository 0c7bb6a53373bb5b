package dev.weir.gpu.scan;

import dev.weir.gpu.tables.Layout;
import dev.weir.gpu.tables.SlotImages;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.StateUnit;
import dev.weir.matcher.cpu.UnitSnapshot;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stream whose state is either the CPU's own, or in a slot on the device with a copy here. */
final class GpuUnit implements StateUnit {
    final GpuMatcher matcher;

    /** Where the state is on the device. It counts only while the slots have not been emptied. */
    Slots.@Nullable Slot slot;

    private final StateUnit onCpu;
    /** The slot's contents after the last launch, or null if the state is the CPU's. */
    private long @Nullable [] copy;

    GpuUnit(GpuMatcher matcher) {
        this.matcher = matcher;
        onCpu = matcher.onCpu.newUnit();
    }

    /** Returns the CPU's unit, brought up to date; from then on the state is the CPU's. */
    StateUnit moveToCpu() {
        if (copy != null) {
            Objects.requireNonNull(matcher.onDevice())
                    .tables()
                    .images()
                    .decode(copy)
                    .restore(onCpu);
            copy = null;
        }
        slot = null;
        return onCpu;
    }

    /** Returns what a slot must be filled with. */
    long[] image(DeviceSession.Loaded loaded) {
        SlotImages images = loaded.tables().images();
        if (offset() == 0) {
            return loaded.freshImage();
        }
        return images.encode(copy == null ? UnitSnapshot.of(onCpu) : images.decode(copy));
    }

    /** Returns how many longs of its slot the stream uses. */
    int slotUsed() {
        return copy == null ? 0 : copy.length;
    }

    void advancedOnDevice(long[] slotContents) {
        copy = slotContents;
    }

    @Override
    public Matcher matcher() {
        return matcher;
    }

    @Override
    public long offset() {
        return copy == null ? onCpu.offset() : copy[Layout.S_OFFSET];
    }

    @Override
    public void reset() {
        copy = null;
        slot = null;
        onCpu.reset();
    }

    @Override
    public long bytes() {
        return onCpu.bytes() + (long) Long.BYTES * slotUsed();
    }
}
