/**
 * Carries finished records to files, unix sockets, syslog, Redis and plugins.
 *
 * <p>A record arrives whole or is counted as dropped, and no reader can stall a live capture. Start at {@link
 * dev.weir.ids.log.sink.Sinks}.
 */
@NullMarked
package dev.weir.ids.log.sink;

import org.jspecify.annotations.NullMarked;
