package dev.weir.ids.rule;

import java.util.Map;
import java.util.Set;

/**
 * What the configuration adds to the meaning of a rule's text.
 *
 * @param classTypes by short name, in lower case
 * @param referencePrefixes by system, in lower case
 * @param features what a rule may ask for with {@code requires: feature NAME}
 */
public record RuleContext(
        AddressLists addresses,
        PortLists ports,
        Map<String, ClassType> classTypes,
        Map<String, String> referencePrefixes,
        Set<String> features) {
    /** A class of attack, and the priority of the rules that give none of their own. */
    public record ClassType(String name, String description, int priority) {}
}
