/**
 * SSL 2 to TLS 1.3: records, hellos, certificates and fingerprints. A connection is one transaction.
 *
 * <p>Hellos and certificates are checked on arrival and kept as bytes; text and hashes are made when first read. Start at {@link dev.weir.engine.protocol.tls.TlsParser}.
 */
@NullMarked
package dev.weir.engine.protocol.tls;

import org.jspecify.annotations.NullMarked;
