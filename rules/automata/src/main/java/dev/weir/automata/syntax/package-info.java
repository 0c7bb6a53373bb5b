/**
 * Turns a pattern's text into a syntax tree over bytes. Start at {@link dev.weir.automata.syntax.Node}.
 *
 * <p>A tree is immutable and says what the pattern means: flags and case folding are resolved, so later stages never
 * see syntax.
 */
@NullMarked
package dev.weir.automata.syntax;

import org.jspecify.annotations.NullMarked;
