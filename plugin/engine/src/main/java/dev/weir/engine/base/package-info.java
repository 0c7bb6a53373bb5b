/**
 * The few types that every stage of the engine shares: directions, byte views, settings and counters.
 *
 * <p>Nothing here knows a packet, a protocol or a rule. Start at {@link dev.weir.engine.base.ByteView}.
 */
@NullMarked
package dev.weir.engine.base;

import org.jspecify.annotations.NullMarked;
