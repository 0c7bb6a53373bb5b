package dev.weir.gpu.scan;

import dev.weir.gpu.tables.Layout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** As much of a batch as goes to the device at once: runs of one set. */
final class KernelLaunch {
    /** Bounds what a launch needs for each run: a slot's copy, and a vector of NFA states. */
    private static final int MAX_RUNS = 2_048;

    final GpuMatcher matcher;

    private final Map<GpuUnit, StreamRun> runs = new LinkedHashMap<>();
    private int bytes;

    private KernelLaunch(GpuMatcher matcher) {
        this.matcher = matcher;
    }

    /** Shares pieces out among launches, which keep each stream's order. */
    static List<KernelLaunch> gather(List<Piece> pieces, int maxBytes) {
        List<KernelLaunch> launches = new ArrayList<>();
        Map<GpuMatcher, KernelLaunch> filling = new HashMap<>();
        for (Piece piece : pieces) {
            KernelLaunch launch = filling.get(piece.unit.matcher);
            if (launch == null || launch.bytes + piece.length() > maxBytes || launch.runs.size() == MAX_RUNS) {
                launch = new KernelLaunch(piece.unit.matcher);
                filling.put(launch.matcher, launch);
                launches.add(launch);
            }
            StreamRun run = launch.runs.computeIfAbsent(piece.unit, StreamRun::new);
            run.pieces.add(piece);
            run.length += piece.length();
            launch.bytes += piece.length();
        }
        return launches;
    }

    Collection<StreamRun> runs() {
        return runs.values();
    }

    int bytes() {
        return bytes;
    }

    /** Returns the length of the bytes on the device, where each run has its history before it, in whole words of marks. */
    int extent() {
        return (bytes + runs.size() * Layout.HISTORY_BYTES + Integer.SIZE) & -Integer.SIZE;
    }
}
