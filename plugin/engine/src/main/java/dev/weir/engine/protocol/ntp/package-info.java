/**
 * The header of NTP.
 *
 * <p>Each datagram is one transaction. Start at {@link dev.weir.engine.protocol.ntp.NtpProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.ntp;

import org.jspecify.annotations.NullMarked;
