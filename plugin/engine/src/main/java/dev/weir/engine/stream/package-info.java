/**
 * Follows TCP connections and puts their bytes back in order, as the receiving host would.
 *
 * <p>A stream has two readers, each with its own progress: the {@link dev.weir.engine.stream.StreamConsumer} and raw
 * inspection. Bytes are kept until both have passed them. Sequence numbers wrap, so they are only ever compared by the
 * sign of their difference; stream offsets do not. Start at {@link dev.weir.engine.stream.TcpTracker}.
 */
@NullMarked
package dev.weir.engine.stream;

import org.jspecify.annotations.NullMarked;
