package dev.weir.engine.pipeline;

import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.session.Announcements;
import java.util.function.Supplier;

/** What the workers of one run share, and the newest rules, which a worker starts with. */
record Crew(
        Pipeline.Setup setup,
        PacketSource source,
        Supplier<Ruleset> ruleset,
        SharedState shared,
        Announcements announcements,
        Roster roster,
        Schedule schedule,
        Turns turns,
        Holdings holdings,
        Faults faults) {}
