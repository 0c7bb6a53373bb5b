package dev.weir.engine.pipeline;

import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.state.SharedState;

/** What the workers of one run share, and the rules that they start with. */
record Crew(
        Pipeline.Setup setup,
        PacketSource source,
        Ruleset ruleset,
        SharedState shared,
        Schedule schedule,
        Turns turns,
        Faults faults) {}
