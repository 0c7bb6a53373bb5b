package dev.weir.cli.diff;

import dev.weir.engine.trace.RuleId;
import dev.weir.ids.log.read.LoggedAlert;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts the alerts of two logs by rule and flow. */
final class Differences {
    private final SortedMap<RuleId, RuleCounts> rules = new TreeMap<>();
    private final Counts total = new Counts();

    /** A count for each log. */
    static final class Counts {
        long first;
        long second;

        private void add(boolean toFirst) {
            first += toFirst ? 1 : 0;
            second += toFirst ? 0 : 1;
        }

        boolean differ(boolean ignoreCounts) {
            return ignoreCounts ? (first == 0) != (second == 0) : first != second;
        }
    }

    /** One rule's alerts, in all and by flow. */
    static final class RuleCounts {
        final Counts total = new Counts();
        final Map<String, Counts> flows = new LinkedHashMap<>();
        String message = "";
    }

    void add(LoggedAlert alert, boolean toFirst) {
        LoggedAlert.Signature signature = alert.signature();
        RuleCounts rule = rules.computeIfAbsent(new RuleId(signature.gid(), signature.sid()), id -> new RuleCounts());
        rule.message = signature.message().isEmpty() ? rule.message : signature.message();
        rule.flows.computeIfAbsent(alert.ends().flow(), flow -> new Counts()).add(toFirst);
        rule.total.add(toFirst);
        total.add(toFirst);
    }

    SortedMap<RuleId, RuleCounts> rules() {
        return rules;
    }

    Counts total() {
        return total;
    }
}
