/**
 * Reads pcap and pcapng captures, plain or compressed, from files, folders and pipes.
 *
 * <p>Bytes are read straight into the engine's batches, so nothing is allocated for a packet and memory does not grow
 * with the file. Every whole packet before a fault is delivered. Start at {@link dev.weir.capture.Captures}.
 */
@NullMarked
package dev.weir.capture;

import org.jspecify.annotations.NullMarked;
