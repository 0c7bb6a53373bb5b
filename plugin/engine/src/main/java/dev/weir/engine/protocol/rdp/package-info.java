/**
 * The opening of an RDP connection, up to the start of encryption.
 *
 * <p>Each message is one transaction, which is taken apart only for a record. Start at
 * {@link dev.weir.engine.protocol.rdp.RdpParser}.
 */
@NullMarked
package dev.weir.engine.protocol.rdp;

import org.jspecify.annotations.NullMarked;
