/**
 * Position automata: one state for each byte of a pattern, no empty moves, anchors resolved. Start at {@link
 * dev.weir.automata.nfa.Nfa}; {@link dev.weir.automata.nfa.BitNfa} is its form for running. Building is bounded in
 * time and space whatever the pattern.
 */
@NullMarked
package dev.weir.automata.nfa;

import org.jspecify.annotations.NullMarked;
