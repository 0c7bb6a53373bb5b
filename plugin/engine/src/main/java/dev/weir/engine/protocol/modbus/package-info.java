/**
 * Modbus over TCP. A request and its response are one transaction. It is off unless the settings turn it on.
 *
 * <p>A message is at most 260 bytes, and is checked once, as it arrives. Start at {@link
 * dev.weir.engine.protocol.modbus.ModbusProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.modbus;

import org.jspecify.annotations.NullMarked;
