/**
 * Matches many patterns at once, in streams and in whole buffers. A program that just wants matches starts at {@code
 * dev.weir.matcher.library.PatternSet}; an engine starts at {@link dev.weir.matcher.MatcherBackend}.
 *
 * <p>Every backend reports each (pattern, end offset) exactly once, however the input is cut into pieces.
 */
@NullMarked
package dev.weir.matcher;

import org.jspecify.annotations.NullMarked;
