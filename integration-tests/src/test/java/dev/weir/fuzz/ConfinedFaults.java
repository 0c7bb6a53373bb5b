package dev.weir.fuzz;

import dev.weir.engine.base.Counters;
import dev.weir.engine.session.Session;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The engine catches and counts its own faults. This turns them back into failures. */
final class ConfinedFaults {
    private static final List<String> COUNTERS = List.of("engine.faults", "app_layer.error.internal");
    private static final Logger PARSERS = Logger.getLogger(Session.class.getName());

    private static @Nullable Throwable latest;

    static {
        PARSERS.setLevel(Level.FINE);
        PARSERS.setFilter(record -> {
            latest = record.getThrown();
            return false;
        });
    }

    private ConfinedFaults() {}

    static Counters newCounters() {
        latest = null;
        return new Counters();
    }

    static void assertNone(Counters counters, List<String> warnings) {
        for (Counters.Counter counter : counters.lossCounters()) {
            if (counter.value() > 0 && COUNTERS.contains(counter.name())) {
                throw new AssertionError(counter.name() + " " + warnings, latest);
            }
        }
    }
}
