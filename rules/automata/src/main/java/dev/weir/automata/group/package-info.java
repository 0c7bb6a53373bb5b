/**
 * Shares patterns out among DFAs so that those which multiply each other's states stay apart, after Xu, Su and Chen's
 * heuristic initialisation (HI) and one-step greedy search (OSG). Start at {@link dev.weir.automata.group.Grouper}.
 *
 * <p>The interaction values only steer the search. Every group is then built, so no DFA passes the budget, and the
 * same patterns always give the same groups.
 */
@NullMarked
package dev.weir.automata.group;

import org.jspecify.annotations.NullMarked;
