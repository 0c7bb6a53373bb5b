/**
 * HTTP/1, read as leniently as servers and browsers read it, with the buffers that Suricata's rules expect.
 *
 * <p>A message's head is copied once into a pooled array and described by offsets; a normalised buffer is built only
 * when a rule reads it. Start at {@link dev.weir.engine.protocol.http.HttpProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.http;

import org.jspecify.annotations.NullMarked;
