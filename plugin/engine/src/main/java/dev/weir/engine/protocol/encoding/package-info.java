/**
 * Decompresses bodies as their bytes arrive: gzip, deflate, Brotli and LZMA.
 *
 * <p>Output is pushed on in small pieces and stops when its receiver has had enough, so a bomb costs no more than the
 * receiver's limit. Bytes that turn out not to be compressed pass through unchanged. Start at {@link
 * dev.weir.engine.protocol.encoding.Decoders}.
 */
@NullMarked
package dev.weir.engine.protocol.encoding;

import org.jspecify.annotations.NullMarked;
