package dev.weir.gpu.scan;

import com.google.common.primitives.Bytes;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.automata.nfa.Nfa;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.StateUnit;
import org.jspecify.annotations.Nullable;

/** A set that is loaded on the CPU, and goes to the device with its first batch. Many sets never have one. */
final class GpuMatcher implements Matcher {
    final Matcher onCpu;
    final boolean hasLatePatterns;

    private final DeviceSession session;
    private DeviceSession.@Nullable Loaded loaded;
    private boolean tried;

    GpuMatcher(DeviceSession session, CompiledPatterns patterns) {
        this.session = session;
        onCpu = session.cpu.load(patterns);
        hasLatePatterns = Bytes.contains(patterns.relations().lateness(), (byte) Nfa.LATENESS);
    }

    /** Returns null if the set does not fit the device. */
    synchronized DeviceSession.@Nullable Loaded onDevice() {
        if (!tried) {
            DeviceResources resources = new DeviceResources();
            resources.endWith(this);
            loaded = session.upload(onCpu, resources);
            tried = true;
        }
        return loaded;
    }

    @Override
    public CompiledPatterns patterns() {
        return onCpu.patterns();
    }

    @Override
    public StateUnit newUnit() {
        return new GpuUnit(this);
    }
}
