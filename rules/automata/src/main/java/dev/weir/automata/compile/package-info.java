/**
 * Turns regular patterns into the flat, immutable tables that a matcher runs. Start at {@link
 * dev.weir.automata.compile.PatternCompiler}. Options change speed and size, never what matches.
 */
@NullMarked
package dev.weir.automata.compile;

import org.jspecify.annotations.NullMarked;
