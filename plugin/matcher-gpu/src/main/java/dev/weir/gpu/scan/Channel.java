package dev.weir.gpu.scan;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Kernel;
import dev.weir.gpu.tables.DeviceTables;
import dev.weir.gpu.tables.Layout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A queue with buffers of its own, which takes one launch at a time to the device and back. A scanner has two, so that
 * one launch's bytes are copied while the other's kernels run.
 */
final class Channel {
    /** The kernel that empties the lists gives each thread about this many ints. */
    private static final int INTS_PER_THREAD = 64;

    private final Device device;
    private final DeviceResources resources;
    private final Device.Queue queue;
    private final Buffer bytes = new Buffer();
    private final Buffer plan = new Buffer();
    private final Buffer work = new Buffer();
    private final Buffer out = new Buffer();
    private final Buffer matches = new Buffer();

    /** What came back: the head and the slots' copies, and each match as its place over its pattern, sorted. */
    record Results(ByteBuffer copies, long[] matches) {}

    Channel(Device device, DeviceResources resources) {
        this.device = device;
        this.resources = resources;
        queue = resources.keep(device.newQueue());
    }

    /** Starts to copy a launch's bytes, which needs nothing of the launch before it. */
    void send(KernelLaunch launch) {
        Device.Pinned pinned = bytes.onHost(launch.extent());
        int at = 0;
        for (StreamRun run : launch.runs()) {
            at += Layout.HISTORY_BYTES;
            run.from = at;
            for (Piece piece : run.pieces) {
                pinned.bytes().put(at, piece.data, piece.from, piece.length());
                at += piece.length();
            }
        }
        queue.upload(pinned, bytes.onDevice(launch.extent()), 0, at);
    }

    /** Starts the kernels on the bytes that were sent. */
    void start(LaunchPlan layout, DeviceSession.Loaded loaded, Device.Memory slots) {
        Device.Pinned pinned = plan.onHost(layout.bytes());
        layout.writeTo(pinned.bytes());
        Device.Memory results =
                out.onDevice(layout.copiesBytes() + (long) Long.BYTES * layout.field(Layout.P_MATCH_ROOM));
        Device.Memory planned = plan.onDevice(layout.bytes());
        List<Device.Memory> buffers =
                List.of(loaded.memory(), planned, bytes.onDevice(0), work.onDevice(layout.workBytes()), slots, results);
        Device.Pinned copies = out.onHost(layout.copiesBytes());
        int runs = layout.field(Layout.P_RUNS);
        queue.upload(pinned, planned, 0, layout.bytes());
        launch(Kernel.BEGIN_LAUNCH, Math.max(runs, layout.field(Layout.P_HITS) / INTS_PER_THREAD), 0, buffers);
        for (DeviceTables.Stage stage : loaded.tables().stages()) {
            int count = stage.forEachBlock() ? layout.field(Layout.P_BLOCKS) : runs;
            launch(stage.kernel(), count * stage.threadsEach(), stage.sharedBytes(), buffers);
        }
        launch(Kernel.RELATE, runs, 0, buffers);
        queue.download(results, 0, copies, layout.copiesBytes());
    }

    /** Waits for the kernels. Returns null if the list of hits or of matches was too short. */
    @Nullable
    Results receive(LaunchPlan layout) {
        queue.finish();
        ByteBuffer copies = out.onHost(0).bytes();
        int count = copies.getInt(Layout.O_MATCHES * Integer.BYTES);
        if (count > layout.field(Layout.P_MATCH_ROOM)
                || copies.getInt(Layout.O_HITS * Integer.BYTES) > layout.field(Layout.P_HIT_ROOM)) {
            return null;
        }
        long[] found = new long[count];
        if (count > 0) {
            Device.Pinned pinned = matches.onHost(count * Long.BYTES);
            queue.download(out.onDevice(0), layout.copiesBytes(), pinned, count * Long.BYTES);
            queue.finish();
            pinned.bytes().asLongBuffer().get(found);
            Arrays.sort(found);
        }
        return new Results(copies, found);
    }

    /** Waits for a copy whose launch will not be started. */
    void abandon() {
        queue.finish();
    }

    private void launch(Kernel kernel, int threads, int sharedBytes, List<Device.Memory> buffers) {
        int groups = (threads + Layout.GROUP_SIZE - 1) / Layout.GROUP_SIZE;
        queue.launch(kernel, groups, Layout.GROUP_SIZE, sharedBytes, buffers);
    }

    /** Memory on either side, made when first asked for. Growing loses the contents. */
    private final class Buffer {
        private Device.@Nullable Pinned pinned;
        private Device.@Nullable Memory memory;
        private long memoryBytes;

        Device.Pinned onHost(int size) {
            if (pinned == null || pinned.bytes().capacity() < size) {
                Device.Pinned larger = resources.keep(device.pin((int) withSlack(size)));
                resources.release(pinned);
                pinned = larger;
            }
            return pinned;
        }

        Device.Memory onDevice(long size) {
            if (memory == null || memoryBytes < size) {
                resources.release(memory);
                memoryBytes = withSlack(size);
                memory = resources.keep(device.allocate(memoryBytes));
            }
            return memory;
        }

        private static long withSlack(long size) {
            return size + size / 4;
        }
    }
}
