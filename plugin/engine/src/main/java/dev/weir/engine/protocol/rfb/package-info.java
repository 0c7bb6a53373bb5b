/**
 * The handshake of RFB, which VNC speaks.
 *
 * <p>A connection is one transaction; what follows the handshake is passed over. Start at
 * {@link dev.weir.engine.protocol.rfb.RfbParser}.
 */
@NullMarked
package dev.weir.engine.protocol.rfb;

import org.jspecify.annotations.NullMarked;
