/**
 * DHCP for IPv4.
 *
 * <p>Each datagram is one transaction, whose options are looked up when they are asked for. Start at
 * {@link dev.weir.engine.protocol.dhcp.DhcpMessage}.
 */
@NullMarked
package dev.weir.engine.protocol.dhcp;

import org.jspecify.annotations.NullMarked;
