/**
 * SNMP versions 1, 2c and 3 over UDP. Each message is a transaction of its own.
 *
 * <p>A message's variables are kept as bytes until a record is written. Start at {@link
 * dev.weir.engine.protocol.snmp.SnmpProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.snmp;

import org.jspecify.annotations.NullMarked;
