/**
 * What a log implements: an encoder for each worker, and one writer that takes their records in packet order.
 *
 * <p>Encoders run in parallel and see live engine state; writers see only finished bytes. Start at {@link
 * dev.weir.engine.output.Output}.
 */
@NullMarked
package dev.weir.engine.output;

import org.jspecify.annotations.NullMarked;
