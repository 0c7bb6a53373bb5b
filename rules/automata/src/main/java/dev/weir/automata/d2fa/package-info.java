/**
 * A DFA in a fraction of the memory: a state stores only the transitions in which it differs from its default state.
 * Start at {@link dev.weir.automata.d2fa.D2fa}.
 *
 * <p>A default state is always nearer the start than its owner, and a byte leads at most one step further from the
 * start, so {@code n} bytes visit at most {@code 2n} states.
 */
@NullMarked
package dev.weir.automata.d2fa;

import org.jspecify.annotations.NullMarked;
