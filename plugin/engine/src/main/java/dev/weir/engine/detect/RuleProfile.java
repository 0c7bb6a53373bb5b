package dev.weir.engine.detect;

import dev.weir.model.RuleInfo;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/** Times the confirming of each rule on one worker. */
public final class RuleProfile {
    /** What one rule cost. */
    public static final class Cost {
        public final RuleInfo rule;
        public long candidates;
        public long matches;
        public long nanos;

        Cost(RuleInfo rule) {
            this.rule = rule;
        }
    }

    private final IdentityHashMap<RuleInfo, Cost> costs = new IdentityHashMap<>();
    private long began;

    void begin() {
        began = System.nanoTime();
    }

    void end(RuleInfo rule, boolean matched) {
        long nanos = System.nanoTime() - began;
        Cost cost = costs.computeIfAbsent(rule, Cost::new);
        cost.candidates++;
        cost.matches += matched ? 1 : 0;
        cost.nanos += nanos;
    }

    /** Sums the profiles of workers that have stopped, costliest rule first. */
    public static List<Cost> combine(List<RuleProfile> profiles) {
        IdentityHashMap<RuleInfo, Cost> totals = new IdentityHashMap<>();
        for (RuleProfile profile : profiles) {
            for (Cost cost : profile.costs.values()) {
                Cost total = totals.computeIfAbsent(cost.rule, Cost::new);
                total.candidates += cost.candidates;
                total.matches += cost.matches;
                total.nanos += cost.nanos;
            }
        }
        return totals.values().stream()
                .sorted(Comparator.comparingLong(cost -> -cost.nanos))
                .toList();
    }
}
