package dev.weir.gpu.device;

import java.nio.ByteBuffer;
import java.util.List;

/** An open device with the kernels loaded. Any thread may use it. */
public interface Device {
    /** The most shared memory that every card gives a group. A device that offers more is held to this. */
    int MAX_SHARED_BYTES = 48 * 1_024;

    /** Something that the driver holds until it is closed. Closing never fails. */
    interface Resource extends AutoCloseable {
        @Override
        void close();
    }

    /** Memory on the device. */
    interface Memory extends Resource {}

    /** Host memory that the device can copy by itself. */
    interface Pinned extends Resource {
        /** Returns the memory, little-endian. */
        ByteBuffer bytes();
    }

    /** Work that is done in order, some time before {@link #finish} returns. One thread at a time may use it. */
    interface Queue extends Resource {
        /** Copies the start of {@code from} to an offset in {@code to}. */
        void upload(Pinned from, Memory to, long offset, int bytes);

        /** Copies from an offset in {@code from} to the start of {@code to}. */
        void download(Memory from, long offset, Pinned to, int bytes);

        /** Runs groups of threads, each with so much shared memory. */
        void launch(Kernel kernel, int groups, int groupSize, int sharedBytes, List<Memory> buffers);

        /** Waits for all the work so far. */
        void finish();
    }

    /** What a device says of itself. Its name is the driver's own. */
    record Info(String name, long memoryBytes, long largestBuffer, int sharedBytes) {
        public Info {
            sharedBytes = Math.min(sharedBytes, MAX_SHARED_BYTES);
        }

        @Override
        public String toString() {
            return name + ", " + (memoryBytes >> 20) + " MiB";
        }
    }

    Info info();

    Memory allocate(long bytes);

    Pinned pin(int bytes);

    Queue newQueue();
}
