/**
 * LDAP (RFC 4511) over TCP and UDP. A request and all its responses are one transaction.
 *
 * <p>A message is kept as its bytes, and is walked when a row is read or a record written. Start at {@link
 * dev.weir.engine.protocol.ldap.LdapProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.ldap;

import org.jspecify.annotations.NullMarked;
