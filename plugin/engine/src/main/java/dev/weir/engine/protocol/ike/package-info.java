/**
 * The Internet Key Exchange, versions 1 (RFC 2409) and 2 (RFC 7296). Each message is a transaction of its own.
 *
 * <p>Only payloads in the clear are read. Start at {@link dev.weir.engine.protocol.ike.IkeProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.ike;

import org.jspecify.annotations.NullMarked;
