package dev.weir.automata.syntax;

import java.util.Map;

/**
 * A pattern with what its tree no longer says about its groups.
 *
 * @param groupNames each name, in order of appearance, with the number of the first group that bears it
 */
public record ParsedPattern(Node root, int groupCount, Map<String, Integer> groupNames) {}
