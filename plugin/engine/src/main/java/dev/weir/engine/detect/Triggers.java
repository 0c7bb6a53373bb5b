package dev.weir.engine.detect;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.detect.index.Candidates;
import dev.weir.engine.detect.index.RuleLists;
import dev.weir.engine.detect.index.TriggerSet;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;

/** The triggers of one buffer, loaded on a backend, and the rules of each. */
record Triggers(Matcher matcher, RuleLists rules) {
    static Triggers load(Ruleset ruleset, TriggerSet set) {
        return new Triggers(ruleset.matcher(set), set.rules());
    }

    /** Scans a whole buffer, and adds the rules whose triggers it holds. */
    void collect(Scanner scanner, ByteView bytes, Matches scratch, Candidates into) {
        scratch.clear();
        scanner.scanWhole(matcher, bytes.data(), bytes.from(), bytes.to(), scratch);
        into.addTriggered(rules, scratch, 0, scratch.size());
    }
}
