package dev.weir.cli.run;

import com.google.common.primitives.Ints;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.EverydayFlags;
import dev.weir.engine.base.Settings;
import dev.weir.engine.pipeline.PacketSource;
import dev.weir.engine.pipeline.Pipeline;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how many threads work. Any subcommand can mix them in. */
public final class ThreadFlags implements EverydayFlags {
    private static final List<String> RUN_MODES = List.of("single", "autofp", "workers");
    /** Reading is done by one thread at a time, so it sets the pace beyond this. */
    private static final int MOST_BY_DEFAULT = 16;
    /** A second thread costs more to set up than it saves on a capture smaller than this. */
    private static final long BYTES_WORTH_THREADS = 4 << 20;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads work (default: one a core).")
    private @Nullable Integer threads;

    @Option(names = "--runmode", paramLabel = "MODE", description = "single is one thread; autofp and workers, many.")
    private @Nullable String mode;

    @Override
    public boolean take(String flag, String value) {
        if (flag.equals("--runmode")) {
            mode = value;
            return true;
        }
        if (flag.equals("--threads")) {
            threads = Ints.tryParse(value);
            return threads != null;
        }
        return false;
    }

    /** Refuses values that mean nothing. */
    public void check() {
        if (threads != null && (threads < 1 || threads > Pipeline.MOST_THREADS)) {
            throw CommandFailure.usage("--threads takes a number from 1 to " + Pipeline.MOST_THREADS);
        }
        if (mode != null && !RUN_MODES.contains(mode)) {
            throw CommandFailure.usage("--runmode takes single, autofp or workers, not '" + mode + "'");
        }
    }

    public int threadsFor(Settings settings, PacketSource source) {
        if (threads != null) {
            return threads;
        }
        boolean single = (mode != null ? mode : settings.text("runmode").orElse("")).equals("single");
        boolean small = source.size() >= 0 && source.size() < BYTES_WORTH_THREADS;
        return single || small ? 1 : Math.min(Runtime.getRuntime().availableProcessors(), MOST_BY_DEFAULT);
    }
}
