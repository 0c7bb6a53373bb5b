package dev.weir.model;

import java.util.List;

/**
 * One rule. It matches when its header, its flow test, every condition and every inspection hold.
 *
 * @param inspections in the order written; a number that one of them extracts is visible to those after it
 * @param conditions tests with no cursor and no side effect, which may run in any order
 * @param effects run in order on each match, even if the rule is silent or a threshold hides its alert
 * @param thresholds each must let a match through, in order, for it to raise an alert
 */
public record Rule(
        Action action,
        Header header,
        FlowTest flow,
        List<Inspection> inspections,
        List<Condition> conditions,
        List<Effect> effects,
        List<Threshold> thresholds,
        RuleInfo info) {
    public Rule {
        inspections = List.copyOf(inspections);
        conditions = List.copyOf(conditions);
        effects = List.copyOf(effects);
        thresholds = List.copyOf(thresholds);
    }
}
