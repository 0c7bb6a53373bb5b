package dev.weir.gpu.scan;

import dev.weir.gpu.device.Device;
import java.lang.ref.Cleaner;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** What a matcher or scanner holds of the driver's. They have no end of life, so the collector gives it back. */
final class DeviceResources {
    private static final Cleaner CLEANER = Cleaner.create();

    /** Queues come first, since closing one waits for the work that uses the rest. */
    private final Deque<Device.Resource> resources = new ConcurrentLinkedDeque<>();

    /** Closes whatever is still held once the owner is unreachable. */
    void endWith(Object owner) {
        CLEANER.register(owner, () -> resources.forEach(Device.Resource::close));
    }

    <T extends Device.Resource> T keep(T resource) {
        if (resource instanceof Device.Queue) {
            resources.addFirst(resource);
        } else {
            resources.addLast(resource);
        }
        return resource;
    }

    void release(Device.@Nullable Resource resource) {
        if (resource != null && resources.removeIf(held -> held == resource)) {
            resource.close();
        }
    }
}
