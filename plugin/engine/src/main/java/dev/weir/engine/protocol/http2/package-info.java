/**
 * HTTP/2 in clear text, and DNS carried over it.
 *
 * <p>Each stream is one transaction, and so is each frame about the whole connection. Header decoding goes on past
 * faults, as a monitor must when it has missed the start of a connection. Start at {@link
 * dev.weir.engine.protocol.http2.Http2Protocol}.
 */
@NullMarked
package dev.weir.engine.protocol.http2;

import org.jspecify.annotations.NullMarked;
