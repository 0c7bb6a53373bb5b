package dev.weir.gpu.scan;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.gpu.tables.DeviceTables;
import dev.weir.gpu.tables.TooLargeException;
import dev.weir.matcher.BackendException;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.cpu.CpuBackend;
import dev.weir.matcher.cpu.UnitSnapshot;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open device, and what all the threads that use it share. */
final class DeviceSession {
    /** Tables go up through a pinned buffer of this size. */
    private static final int UPLOAD_BYTES = 4 << 20;

    final Device device;
    /** The engines to try for each set, in order. */
    final List<DeviceEngine> engines;

    final WorkSizes limits;
    final Tally tally = new Tally();
    final MatcherBackend cpu = new CpuBackend();

    private final Consumer<String> warnings;
    private final AtomicBoolean failed = new AtomicBoolean();
    private final Set<DeviceEngine> enginesUsed = new ConcurrentSkipListSet<>();
    /** Half of the device's memory is for tables, and the rest for launches. */
    private final AtomicLong tableRoom;

    /** A set's tables on the device, and the slot of a stream that has had no bytes. */
    record Loaded(DeviceTables tables, Device.Memory memory, long[] freshImage) {}

    DeviceSession(Device device, List<DeviceEngine> engines, WorkSizes limits, Consumer<String> warnings) {
        this.device = device;
        this.engines = engines;
        this.limits = limits;
        this.warnings = warnings;
        tableRoom = new AtomicLong(device.info().memoryBytes() / 2);
    }

    boolean hasFailed() {
        return failed.get();
    }

    void fail(BackendException cause) {
        if (failed.compareAndSet(false, true)) {
            warnings.accept(device.info().name() + ": " + cause.getMessage() + "; matching carries on with the CPU");
        }
    }

    /** Sends a set's tables to the device, for as long as the resources last. Returns null if they do not fit. */
    synchronized @Nullable Loaded upload(Matcher onCpu, DeviceResources resources) {
        long room = Math.min(tableRoom.get(), device.info().largestBuffer());
        DeviceTables tables;
        try {
            tables = DeviceTables.firstFitting(
                    onCpu.patterns(), engines, room, device.info().sharedBytes());
        } catch (TooLargeException e) {
            warnings.accept("a set of " + onCpu.patterns().patternCount() + " patterns stays on the CPU: for engine "
                    + engines.get(engines.size() - 1).label() + " " + e.getMessage());
            return null;
        }
        IntBuffer ints = tables.takeInts();
        long bytes = (long) ints.remaining() * Integer.BYTES;
        Device.Memory memory = resources.keep(device.allocate(bytes));
        tableRoom.addAndGet(-bytes);
        resources.<Device.Resource>keep(() -> tableRoom.addAndGet(bytes));
        copy(ints, memory);
        tally.add(Tally.Count.TABLE_BYTES, bytes);
        enginesUsed.add(tables.engine());
        return new Loaded(tables, memory, tables.images().encode(UnitSnapshot.of(onCpu.newUnit())));
    }

    private void copy(IntBuffer ints, Device.Memory to) {
        int step = Math.min(ints.limit(), UPLOAD_BYTES / Integer.BYTES);
        try (Device.Pinned pinned = device.pin(step * Integer.BYTES);
                Device.Queue queue = device.newQueue()) {
            for (int at = 0; at < ints.limit(); at += step) {
                int count = Math.min(step, ints.limit() - at);
                pinned.bytes().asIntBuffer().put(0, ints, at, count);
                queue.upload(pinned, to, (long) at * Integer.BYTES, count * Integer.BYTES);
                queue.finish();
            }
        }
    }

    @Override
    public String toString() {
        String used = enginesUsed.stream().map(DeviceEngine::label).collect(Collectors.joining(" and "));
        return device.info().name() + (used.isEmpty() ? "" : ", engine " + used) + ": " + tally;
    }
}
