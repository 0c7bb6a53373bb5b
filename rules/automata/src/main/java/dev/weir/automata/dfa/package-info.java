/**
 * Deterministic automata as flat tables, and the subset construction that makes them under a state budget. Start at
 * {@link dev.weir.automata.dfa.Dfa}.
 */
@NullMarked
package dev.weir.automata.dfa;

import org.jspecify.annotations.NullMarked;
