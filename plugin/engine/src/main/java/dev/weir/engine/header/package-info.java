/**
 * The fields and buffers of packets and flows that rules can name, one row each.
 *
 * <p>A pseudo packet has no headers, so only the rows of its flow have values. Start at {@link
 * dev.weir.engine.header.HeaderRows}.
 */
@NullMarked
package dev.weir.engine.header;

import org.jspecify.annotations.NullMarked;
