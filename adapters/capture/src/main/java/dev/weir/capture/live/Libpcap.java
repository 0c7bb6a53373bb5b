package dev.weir.capture.live;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Map;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.PcapHandle;

/** Loads libpcap, and maps the calls that are made for each packet. pcap4j's own allocate for each. */
final class Libpcap {
    /** The longest frame that libpcap hands out. */
    static final int MAX_SNAP_LENGTH = 262_144;

    private static final Map<String, String> C_NAMES =
            Map.of("next", "pcap_next_ex", "descriptor", "pcap_get_selectable_fd", "filter", "bpf_filter");

    private static boolean loaded;

    private Libpcap() {}

    static native int next(Pointer handle, Pointer headerOut, Pointer dataOut);

    static native int descriptor(Pointer handle);

    static native int filter(Pointer instructions, Pointer frame, int wireLength, int length);

    /** Must come before any other use of this class or of pcap4j. */
    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        FunctionMapper names = (library, method) -> C_NAMES.get(method.getName());
        String name = System.getProperty("org.pcap4j.core.pcapLibName", "pcap");
        try {
            Native.register(
                    Libpcap.class, NativeLibrary.getInstance(name, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
        } catch (LinkageError e) {
            throw new IOException(
                    "interfaces and BPF filters need libpcap, which did not load; install it (Debian: libpcap0.8)", e);
        }
        loaded = true;
    }

    /** The native handle inside pcap4j's. */
    static Pointer pointerOf(PcapHandle handle) {
        return (Pointer) hidden(handle, "handle");
    }

    /** A program's first instruction. It is valid until the program is freed. */
    static Pointer instructionsOf(BpfProgram program) {
        // A bpf_program is a count, padded to the size of a pointer, and then the pointer.
        return ((Structure) hidden(program, "program")).getPointer().getPointer(Native.POINTER_SIZE);
    }

    private static Object hidden(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of pcap4j has no field " + name, e);
        }
    }
}
