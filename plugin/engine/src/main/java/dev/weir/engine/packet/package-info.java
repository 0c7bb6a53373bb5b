/**
 * What the engine knows about one packet, as plain fields over the captured bytes.
 *
 * <p>Packets are reused, so nothing may keep one past its inspection. Start at {@link dev.weir.engine.packet.Packet}.
 */
@NullMarked
package dev.weir.engine.packet;

import org.jspecify.annotations.NullMarked;
