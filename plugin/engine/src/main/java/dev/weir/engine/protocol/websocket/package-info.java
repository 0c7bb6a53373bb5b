/**
 * WebSocket (RFC 6455), after an HTTP upgrade.
 *
 * <p>Each frame is a transaction; the last frame of a message shows the whole message, unmasked and inflated, up to a
 * cap. Start at {@link dev.weir.engine.protocol.websocket.WebSocketProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.websocket;

import org.jspecify.annotations.NullMarked;
