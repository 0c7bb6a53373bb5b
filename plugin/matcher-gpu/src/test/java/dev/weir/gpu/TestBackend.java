package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Driver;
import dev.weir.gpu.device.Kernel;
import dev.weir.gpu.scan.GpuBackend;
import dev.weir.gpu.scan.Tally;
import dev.weir.gpu.scan.WorkSizes;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.BackendException;
import dev.weir.matcher.BackendOptions;
import dev.weir.matcher.MatcherBackend;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A backend on the device under test, with limits of a test's choosing. All of them share one open device, behind a
 * guard that holds it to a card's limits, counts its kernels, and fails when told to.
 */
final class TestBackend extends GpuBackend {
    /** Small enough that short inputs take several launches and empty the slots; every piece goes to the device. */
    static final WorkSizes SMALL = new WorkSizes(16_384, 0, 1 << 16, 1 << 16, 1 << 20);

    /** The most threads in a group that every card allows. */
    private static final int MAX_GROUP_SIZE = 256;

    private static final long CARD_MEMORY = 1L << 30;

    private static Device shared;

    final List<String> warnings = new ArrayList<>();
    final Set<Kernel> kernelsRun = EnumSet.noneOf(Kernel.class);
    long memoryBytes = CARD_MEMORY;
    /** How many more calls succeed. */
    long callsLeft = Long.MAX_VALUE;

    TestBackend(WorkSizes limits) {
        super(limits);
    }

    static TestBackend of(DeviceEngine engine, WorkSizes limits) {
        return new TestBackend(limits).opened(engine.label());
    }

    /** Skips a test that lacks something, unless this is CI or the backend was asked for by name. */
    static void lacking(String what) {
        if (System.getenv("CI") != null || System.getProperty("weir.backend") != null) {
            throw new AssertionError(what);
        }
        System.err.println("Left out a GPU test: " + what);
        assumeTrue(false, what);
    }

    static GpuBackend real() {
        return (GpuBackend) MatcherBackend.named(System.getProperty("weir.backend", "opencl"));
    }

    TestBackend opened(String engine) {
        open(new BackendOptions(engine, 0, warnings::add));
        return this;
    }

    long count(Tally.Count count) {
        return tally().get(count);
    }

    @Override
    public String name() {
        return "test";
    }

    @Override
    public Driver loadDriver() {
        Device guard = new Guard(sharedDevice());
        return new Driver() {
            @Override
            public List<Device.Info> devices() {
                return List.of(guard.info());
            }

            @Override
            public Device open(int index) {
                return guard;
            }
        };
    }

    private static synchronized Device sharedDevice() {
        if (shared == null) {
            Driver driver = null;
            try {
                real().devices();
                driver = real().loadDriver();
            } catch (BackendException e) {
                lacking(e.getMessage());
            }
            shared = driver.open(Integer.getInteger("weir.device", 0));
        }
        return shared;
    }

    private <T> T call(T target) {
        if (callsLeft-- <= 0) {
            throw new BackendException("the card fell off the bus");
        }
        return target;
    }

    private final class Guard implements Device {
        private final Device device;

        Guard(Device device) {
            this.device = device;
        }

        @Override
        public Info info() {
            return new Info("test", memoryBytes, memoryBytes, device.info().sharedBytes());
        }

        @Override
        public Memory allocate(long bytes) {
            return call(device).allocate(bytes);
        }

        @Override
        public Pinned pin(int bytes) {
            return call(device).pin(bytes);
        }

        @Override
        public Queue newQueue() {
            return new GuardedQueue(call(device).newQueue());
        }
    }

    private final class GuardedQueue implements Device.Queue {
        private final Device.Queue queue;

        GuardedQueue(Device.Queue queue) {
            this.queue = queue;
        }

        @Override
        public void upload(Device.Pinned from, Device.Memory to, long offset, int bytes) {
            call(queue).upload(from, to, offset, bytes);
        }

        @Override
        public void download(Device.Memory from, long offset, Device.Pinned to, int bytes) {
            call(queue).download(from, offset, to, bytes);
        }

        @Override
        public void launch(Kernel kernel, int groups, int groupSize, int sharedBytes, List<Device.Memory> buffers) {
            assertTrue(groupSize <= MAX_GROUP_SIZE && sharedBytes <= Device.MAX_SHARED_BYTES);
            kernelsRun.add(kernel);
            call(queue).launch(kernel, groups, groupSize, sharedBytes, buffers);
        }

        @Override
        public void finish() {
            call(queue).finish();
        }

        @Override
        public void close() {
            queue.close();
        }
    }
}
