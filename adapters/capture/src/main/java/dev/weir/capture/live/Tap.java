package dev.weir.capture.live;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.weir.engine.pipeline.FrameBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface.PromiscuousMode;
import org.pcap4j.core.PcapStat;

/** An open libpcap handle on one interface. It never blocks. */
final class Tap implements AutoCloseable {
    /** How long the kernel may hold a frame back to fill a block. */
    private static final int HOLD_MILLIS = 20;
    /** A batch with less room than this is full. */
    private static final int ROOM_FOR_A_FRAME = 2048;

    private static final int NO_SUCH_DEVICE = -5;
    private static final int PERMISSION_DENIED = -8;
    private static final int NOT_UP = -9;
    private static final int PROMISCUOUS_DENIED = -11;
    /** A pcap_pkthdr starts with a timeval, which is two C longs. */
    private static final int TIME_BYTES = 2 * Native.LONG_SIZE;

    private static final long MICROS_PER_SECOND = 1_000_000;

    private final PcapHandle handle;
    private final Pointer pointer;
    private final int linkType;
    private final Memory results = new Memory(2L * Long.BYTES);
    private final Pointer dataOut = results.share(Long.BYTES);
    private final ByteBuffer addresses = view(results, 2 * Long.BYTES);
    /** Offsets from this pointer are addresses, so that a frame needs no pointer of its own. */
    private final Pointer allMemory = new Pointer(0);

    private ByteBuffer header = addresses;
    private long headerAddress;

    /** The interface exists but is down. */
    static final class DownException extends IOException {
        private static final long serialVersionUID = 1L;

        DownException(String name) {
            super(name + ": the interface is down");
        }
    }

    private Tap(PcapHandle handle) {
        this.handle = handle;
        pointer = Libpcap.pointerOf(handle);
        linkType = handle.getDlt().value();
    }

    static Tap open(LinkOptions options) throws IOException {
        PcapHandle handle = activate(options);
        try {
            handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
            if (!options.filter().isEmpty()) {
                handle.setFilter(options.filter(), BpfProgram.BpfCompileMode.OPTIMIZE);
            }
            return new Tap(handle);
        } catch (PcapNativeException | NotOpenException e) {
            String cause = errorOf(handle);
            handle.close();
            throw new IOException(options.name() + ": BPF filter '" + options.filter() + "': " + cause, e);
        }
    }

    /** Adds the frames that are waiting, until the batch is full. Throws if the interface has failed. */
    void read(FrameBatch batch, int interfaceId) throws IOException {
        while (hasRoom(batch)) {
            int result = Libpcap.next(pointer, results, dataOut);
            if (result == 0) {
                return;
            } else if (result < 0) {
                throw new IOException(errorOf(handle));
            }
            copy(batch, interfaceId);
        }
    }

    static boolean hasRoom(FrameBatch batch) {
        return !batch.isFull() && batch.end() <= FrameBatch.USUAL_BYTES - ROOM_FOR_A_FRAME;
    }

    int descriptor() {
        return Libpcap.descriptor(pointer);
    }

    /** The kernel's counts since the handle was opened, which wrap at 32 bits; null if it will not say. */
    @Nullable
    PcapStat statistics() {
        try {
            return handle.getStats();
        } catch (PcapNativeException | NotOpenException e) {
            return null;
        }
    }

    @Override
    public void close() {
        handle.close();
    }

    private void copy(FrameBatch batch, int interfaceId) {
        long address = word(addresses, 0);
        if (address != headerAddress) {
            // libpcap reuses one header, so this happens once.
            headerAddress = address;
            header = view(new Pointer(address), TIME_BYTES + 2 * Integer.BYTES);
        }
        int length = header.getInt(TIME_BYTES);
        int at = batch.end();
        byte[] data = batch.data();
        if (at + length > data.length) {
            data = batch.ensureCapacity(FrameBatch.USUAL_BYTES + Libpcap.MAX_SNAP_LENGTH);
        }
        allMemory.read(word(addresses, Long.BYTES), data, at, length);
        long micros = word(header, 0) * MICROS_PER_SECOND + header.getInt(Native.LONG_SIZE);
        batch.add(at, length, header.getInt(TIME_BYTES + Integer.BYTES), micros, linkType, interfaceId);
    }

    private static String errorOf(PcapHandle handle) {
        try {
            return handle.getError();
        } catch (NotOpenException e) {
            return "the capture is closed";
        }
    }

    private static long word(ByteBuffer buffer, int at) {
        return Native.POINTER_SIZE == Long.BYTES ? buffer.getLong(at) : Integer.toUnsignedLong(buffer.getInt(at));
    }

    private static ByteBuffer view(Pointer memory, int bytes) {
        return memory.getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
    }

    private static PcapHandle activate(LinkOptions options) throws IOException {
        try {
            return new PcapHandle.Builder(options.name())
                    .snaplen(options.snapLength())
                    .bufferSize(options.bufferBytes())
                    .timeoutMillis(HOLD_MILLIS)
                    .promiscuousMode(
                            options.promiscuous() ? PromiscuousMode.PROMISCUOUS : PromiscuousMode.NONPROMISCUOUS)
                    .build();
        } catch (PcapNativeException e) {
            String cause =
                    switch (Objects.requireNonNullElse(e.getReturnCode(), 0)) {
                        case NOT_UP -> throw new DownException(options.name());
                        case NO_SUCH_DEVICE -> "no such interface; --list-interfaces names them";
                        case PERMISSION_DENIED, PROMISCUOUS_DENIED ->
                            "no permission to capture; start as root, or with the capability CAP_NET_RAW";
                        default -> "cannot capture: " + e.getMessage();
                    };
            throw new IOException(options.name() + ": " + cause, e);
        }
    }
}
