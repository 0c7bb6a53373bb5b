/**
 * What rules remember between packets: bits, integers, tags and threshold counts.
 *
 * <p>State that crosses flows is touched in packet order, so results do not depend on the number of threads. Start at
 * {@link dev.weir.engine.detect.state.SharedState}.
 */
@NullMarked
package dev.weir.engine.detect.state;

import org.jspecify.annotations.NullMarked;
