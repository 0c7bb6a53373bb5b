/**
 * Reads a frame's headers into a packet, opens tunnels and joins IP fragments.
 *
 * <p>No frame makes the decoder throw or read outside it: a fault becomes an event on the packet. Each layer returns
 * false if its own header was unusable. Start at {@link dev.weir.engine.decode.Decoder}.
 */
@NullMarked
package dev.weir.engine.decode;

import org.jspecify.annotations.NullMarked;
