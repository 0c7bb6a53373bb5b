package dev.weir.ids.rule;

import java.util.Map;

/**
 * What the configuration adds to the meaning of a rule's text.
 *
 * @param classTypes by short name, in lower case
 * @param referencePrefixes by system, in lower case
 */
public record RuleContext(
        AddressLists addresses,
        PortLists ports,
        Map<String, ClassType> classTypes,
        Map<String, String> referencePrefixes) {
    /** A class of attack, and the priority of the rules that give none of their own. */
    public record ClassType(String name, String description, int priority) {}
}
