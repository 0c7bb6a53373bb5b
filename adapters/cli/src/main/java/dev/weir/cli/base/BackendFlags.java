package dev.weir.cli.base;

import dev.weir.matcher.BackendException;
import dev.weir.matcher.BackendOptions;
import dev.weir.matcher.MatcherBackend;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose where patterns are matched. */
public final class BackendFlags implements EverydayFlags {
    @Option(names = "--backend", paramLabel = "NAME", description = "Match on cpu (default), cuda or opencl.")
    private String name = MatcherBackend.CPU;

    @Option(names = "--engine", paramLabel = "NAME", description = "A GPU's engine (default: the fastest that fits).")
    private String engine = BackendOptions.AUTO;

    @Option(names = "--device", paramLabel = "N", description = "A GPU's number in 'weir backends' (default: 0).")
    private int device;

    private @Nullable MatcherBackend opened;

    @Override
    public boolean take(String flag, String value) {
        if (flag.equals("--backend")) {
            name = value;
        }
        return flag.equals("--backend");
    }

    /** Opens the backend, once; one that cannot run ends the command, and is never swapped for another. */
    public synchronized MatcherBackend open(Consumer<String> warnings) {
        if (opened == null) {
            MatcherBackend backend = find();
            checkFlags(backend.engines());
            try {
                backend.open(new BackendOptions(engine, device, warnings));
            } catch (BackendException e) {
                throw CommandFailure.failed("--backend " + name + " cannot run: " + e.getMessage());
            }
            opened = backend;
        }
        return opened;
    }

    private MatcherBackend find() {
        try {
            return MatcherBackend.named(name);
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage("--backend: " + e.getMessage());
        }
    }

    private void checkFlags(List<String> engines) {
        boolean auto = engine.equals(BackendOptions.AUTO);
        if (engines.isEmpty() && (!auto || device != 0)) {
            throw CommandFailure.usage("--engine and --device need --backend cuda or --backend opencl");
        } else if (!auto && !engines.contains(engine)) {
            throw CommandFailure.usage(
                    "--engine: unknown engine '" + engine + "'; choose from auto, " + String.join(", ", engines));
        }
    }
}
