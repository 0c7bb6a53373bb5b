/**
 * DNP3 (IEEE 1815) over TCP. Each application message is a transaction. It is off unless the settings turn it on.
 *
 * <p>A message's length, objects and points are capped, and points are decoded only for a record. Start at {@link
 * dev.weir.engine.protocol.dnp3.Dnp3Protocol}.
 */
@NullMarked
package dev.weir.engine.protocol.dnp3;

import org.jspecify.annotations.NullMarked;
