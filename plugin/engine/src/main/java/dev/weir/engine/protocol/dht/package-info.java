/**
 * BitTorrent's distributed hash table.
 *
 * <p>Each datagram is one transaction, which is checked at once and taken apart only for a record. Start at
 * {@link dev.weir.engine.protocol.dht.DhtMessage}.
 */
@NullMarked
package dev.weir.engine.protocol.dht;

import org.jspecify.annotations.NullMarked;
