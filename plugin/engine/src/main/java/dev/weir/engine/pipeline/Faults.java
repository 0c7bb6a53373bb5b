package dev.weir.engine.pipeline;

import dev.weir.engine.base.Counters;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Keeps a fault in the engine from ending a run: the packet is given up and counted, and the first is reported. */
final class Faults {
    private final Counters.Counter count;
    private final Consumer<String> warnings;

    Faults(Counters counters, Consumer<String> warnings) {
        this.count = counters.loss("engine.faults", "packets met a fault in Weir itself; -vvv shows where");
        this.warnings = warnings;
    }

    synchronized void note(long packetNumber, RuntimeException fault) {
        if (count.value() == 0) {
            StackTraceElement[] stack = fault.getStackTrace();
            String place = stack.length == 0 ? "" : " in " + stack[0];
            warnings.accept("packet " + packetNumber + " met a fault in Weir itself: " + fault + place);
        }
        LoggerFactory.getLogger(Faults.class).debug("packet {}", packetNumber, fault);
        count.increment();
    }
}
