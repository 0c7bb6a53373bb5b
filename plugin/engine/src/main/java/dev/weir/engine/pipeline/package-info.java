/**
 * Moves packets from a source through every stage to the logs, on one thread or many.
 *
 * <p>The logs depend only on the packets: not on the number of threads, nor on where batches were cut. Start at
 * {@link dev.weir.engine.pipeline.Pipeline}.
 */
@NullMarked
package dev.weir.engine.pipeline;

import org.jspecify.annotations.NullMarked;
