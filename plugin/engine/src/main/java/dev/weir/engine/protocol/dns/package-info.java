/**
 * DNS over UDP and TCP, and multicast DNS. Each message is a transaction of its own.
 *
 * <p>A message is kept as its bytes and the offsets of its records; names are unpacked only when they are read. Start at {@link dev.weir.engine.protocol.dns.DnsProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.dns;

import org.jspecify.annotations.NullMarked;
