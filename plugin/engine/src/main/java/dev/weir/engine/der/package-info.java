/**
 * Reads ASN.1 in its DER and definite-length BER encodings, in place and without recursion.
 *
 * <p>No read leaves the range that it was given, and malformed input is a result, not an exception. Start at {@link dev.weir.engine.der.DerReader}.
 */
@NullMarked
package dev.weir.engine.der;

import org.jspecify.annotations.NullMarked;
