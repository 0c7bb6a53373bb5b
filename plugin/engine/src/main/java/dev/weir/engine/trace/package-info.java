/**
 * Finds out why rules fired or stayed silent in a run. Start at {@link dev.weir.engine.trace.Tracer}.
 *
 * <p>Whether a rule fired is taken from the run itself. Its clauses are tried, with the engine's own ops, only to say
 * why, and trying them changes nothing that the run reads.
 */
@NullMarked
package dev.weir.engine.trace;

import org.jspecify.annotations.NullMarked;
