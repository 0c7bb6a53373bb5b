/**
 * Tables that find words, which are short strings of byte sets, by hashing a few bytes at every
 * few places. A filter proposes each occurrence of its words exactly once; a comparison then decides. Start at {@link
 * dev.weir.automata.filter.GramFilter}.
 */
@NullMarked
package dev.weir.automata.filter;

import org.jspecify.annotations.NullMarked;
