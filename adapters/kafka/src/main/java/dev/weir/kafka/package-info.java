/**
 * Sends a log's records to Kafka. Start at {@link dev.weir.kafka.KafkaOutput}.
 *
 * <p>A flow's records share a key, and so stay in order. Kafka's client is loaded only by a log that uses it.
 */
@NullMarked
package dev.weir.kafka;

import org.jspecify.annotations.NullMarked;
