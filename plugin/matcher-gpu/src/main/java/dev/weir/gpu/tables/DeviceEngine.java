package dev.weir.gpu.tables;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.gpu.device.Kernel;
import java.util.List;
import java.util.Locale;

/** How a device finds segments: the engines of Yu's thesis. */
public enum DeviceEngine {
    DFA(Layout.UNCOMPRESSED, Kernel.DFA_UNCOMPRESSED),
    COMPRESSED(Layout.COMPRESSED, Kernel.DFA_COMPRESSED),
    ENHANCED(Layout.ENHANCED, Kernel.DFA_ENHANCED),
    ENHANCED_CACHED(Layout.ENHANCED, Kernel.DFA_ENHANCED_CACHED),
    NFA(Layout.COMPRESSED, Kernel.DFA_COMPRESSED),
    NFA_OPTIMISED(Layout.COMPRESSED, Kernel.DFA_COMPRESSED),
    HYBRID(Layout.UNCOMPRESSED, Kernel.DFA_UNCOMPRESSED);

    /** The thesis's advice: the fastest that fits. */
    public static final List<DeviceEngine> FASTEST_FIRST = List.of(DFA, ENHANCED, COMPRESSED, NFA_OPTIMISED);

    /** How any DFAs are stored. An NFA engine meets some too, in a set that was not compiled for it. */
    final int format;

    final Kernel dfaKernel;

    DeviceEngine(int format, Kernel dfaKernel) {
        this.format = format;
        this.dfaKernel = dfaKernel;
    }

    /** Returns the name by which users choose this engine. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the options that leave this engine all the segments that it can take. */
    public CompileOptions tune(CompileOptions options) {
        return hasWordsInNfa() || this == HYBRID ? options.withMaxDfaStates(0) : options;
    }

    boolean hasWordsInNfa() {
        return this == NFA || this == NFA_OPTIMISED;
    }
}
