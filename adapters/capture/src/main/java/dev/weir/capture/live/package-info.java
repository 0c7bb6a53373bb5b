/**
 * Captures from network interfaces, and filters capture files, with libpcap.
 *
 * <p>pcap4j opens and configures a handle; packets are fetched from it by direct calls that allocate nothing. Nothing
 * native is loaded until a link is opened or a filter is given. Start at {@link dev.weir.capture.live.LiveCapture}.
 */
@NullMarked
package dev.weir.capture.live;

import org.jspecify.annotations.NullMarked;
