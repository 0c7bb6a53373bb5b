package dev.weir.gpu.scan;

import dev.weir.automata.table.IntList;
import dev.weir.gpu.tables.DeviceTables;
import dev.weir.gpu.tables.Layout;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the kernels are told of a launch: its runs and blocks, each stream's slot, and where their lists go. */
final class LaunchPlan {
    /** A slot gets one more long for so many bytes of its run, since a long run enters many links. */
    private static final int BYTES_PER_SPARE_LONG = 32;

    private final IntList ints = new IntList();
    private final int[] head = new int[Layout.P_LENGTH];
    private final List<long[]> images = new ArrayList<>();
    private int imageLongs;
    private int outLongs = Layout.O_LENGTH / 2;
    private int workInts;
    private int slotsFilled;

    private LaunchPlan() {}

    /** Gives each run a slot, and lays the launch out with room for so many hits. Returns null if slots run out. */
    static @Nullable LaunchPlan of(KernelLaunch launch, DeviceSession.Loaded loaded, Slots slots, int listRoom) {
        LaunchPlan plan = new LaunchPlan();
        DeviceTables tables = loaded.tables();
        int blocks =
                launch.runs().stream().mapToInt(run -> blocksOf(run, tables)).sum();
        plan.head[Layout.P_RUNS] = launch.runs().size();
        plan.head[Layout.P_BLOCKS] = blocks;
        plan.head[Layout.P_BLOCK_RUNS] = Layout.P_LENGTH + launch.runs().size() * Layout.R_LENGTH;
        plan.addImage(loaded.freshImage());
        int firstBlock = 0;
        for (StreamRun run : launch.runs()) {
            if (!plan.addRun(run, firstBlock, loaded, slots)) {
                return null;
            }
            firstBlock += blocksOf(run, tables);
        }
        int index = 0;
        for (StreamRun run : launch.runs()) {
            for (int left = blocksOf(run, tables); left > 0; left--) {
                plan.ints.add(index);
            }
            index++;
        }
        plan.layOutLists(launch.extent(), tables, listRoom);
        return plan;
    }

    int field(int name) {
        return head[name];
    }

    int slotsFilled() {
        return slotsFilled;
    }

    int bytes() {
        return (firstImage() + imageLongs) * Long.BYTES;
    }

    long workBytes() {
        return (long) workInts * Integer.BYTES;
    }

    /** Returns the length of the results before their matches. */
    int copiesBytes() {
        return outLongs * Long.BYTES;
    }

    void writeTo(ByteBuffer buffer) {
        buffer.asIntBuffer().put(head).put(ints.toArray());
        LongBuffer longs = buffer.asLongBuffer().position(firstImage());
        images.forEach(longs::put);
    }

    private static int blocksOf(StreamRun run, DeviceTables tables) {
        return (run.length + tables.blockBytes() - 1) / tables.blockBytes();
    }

    private int firstImage() {
        return (head[Layout.P_BLOCK_RUNS] + head[Layout.P_BLOCKS] + 1) / 2;
    }

    private int addImage(long[] image) {
        images.add(image);
        imageLongs += image.length;
        return firstImage() + imageLongs - image.length;
    }

    private boolean addRun(StreamRun run, int firstBlock, DeviceSession.Loaded loaded, Slots slots) {
        int[] fields = new int[Layout.R_LENGTH];
        Slots.Slot slot = run.unit.slot;
        // A slot that is three quarters full is changed for a larger one before it overflows.
        if (slot == null || !slots.holds(slot) || 4L * run.unit.slotUsed() > 3L * slot.size()) {
            long[] image = run.unit.image(loaded);
            slot = slots.take(loaded.tables().images().slotSizeFor(image) + run.length / BYTES_PER_SPARE_LONG);
            run.unit.slot = slot;
            if (slot == null) {
                return false;
            }
            fields[Layout.R_IMAGE] = image == loaded.freshImage() ? firstImage() : addImage(image);
            fields[Layout.R_IMAGE_SIZE] = image.length;
            slotsFilled++;
        }
        run.slotSize = slot.size();
        run.copyAt = outLongs;
        outLongs += slot.size();
        fields[Layout.R_FROM] = run.from;
        fields[Layout.R_TO] = run.from + run.length;
        fields[Layout.R_FIRST_BLOCK] = firstBlock;
        fields[Layout.R_SLOT] = slot.at();
        fields[Layout.R_SLOT_SIZE] = slot.size();
        fields[Layout.R_COPY] = run.copyAt;
        ints.addAll(fields);
        return true;
    }

    private void layOutLists(int extent, DeviceTables tables, int listRoom) {
        int lists = tables.nfaWords() > 0 ? 2 * extent : extent;
        workInts = lists;
        place(Layout.P_MARKS, lists / Integer.SIZE);
        place(Layout.P_HITS, listRoom * Layout.H_LENGTH);
        place(Layout.P_DFA_ENDS, tables.dfas() * head[Layout.P_BLOCKS]);
        place(Layout.P_NFA_ENDS, tables.nfaWords() * head[Layout.P_BLOCKS]);
        head[Layout.P_EXTENT] = extent;
        head[Layout.P_HIT_ROOM] = listRoom;
        head[Layout.P_MATCH_ROOM] = listRoom;
        head[Layout.P_MATCHES] = 2 * outLongs;
    }

    private void place(int field, int length) {
        head[field] = workInts;
        workInts += length;
    }
}
