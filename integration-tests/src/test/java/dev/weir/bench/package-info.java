/**
 * The benchmark command, and the baselines that the papers compare against. Start at {@link dev.weir.bench.Bench}.
 *
 * <p>Patterns and data come from files named on the command line, and a timing counts only if every method that is
 * compared finds the same.
 */
@NullMarked
package dev.weir.bench;

import org.jspecify.annotations.NullMarked;
