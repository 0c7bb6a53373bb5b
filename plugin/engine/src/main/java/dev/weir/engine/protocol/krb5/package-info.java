/**
 * Kerberos 5 (RFC 4120) over UDP and TCP. Each message is a transaction of its own.
 *
 * <p>Only the clear parts of a message are read. Start at {@link dev.weir.engine.protocol.krb5.KerberosProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.krb5;

import org.jspecify.annotations.NullMarked;
