package dev.weir.kafka;

import com.google.common.base.Throwables;
import com.google.common.primitives.Bytes;
import dev.weir.ids.plugin.OutputPlugin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** One producer. It rides out a broker's restart by itself, without repeating a record. */
final class KafkaWriter implements OutputPlugin.Writer {
    private static final String PRODUCER_PREFIX = "producer.";
    private static final byte[] FLOW_ID = "\"flow_id\":".getBytes(StandardCharsets.US_ASCII);

    /** The timeouts are shorter than a log's patience, so that an outage is reported as one. */
    private static final Map<String, Object> DEFAULTS = Map.of(
            ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class,
            ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class,
            ProducerConfig.MAX_BLOCK_MS_CONFIG, "10000",
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "45000",
            ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, "false");

    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private volatile @Nullable Exception failure;

    KafkaWriter(Map<String, String> options) throws IOException {
        topic = options.getOrDefault("topic", "weir");
        try {
            producer = new KafkaProducer<>(properties(options));
        } catch (KafkaException e) {
            throw new IOException(Throwables.getRootCause(e).getMessage(), e);
        }
    }

    static void check(Map<String, String> options) {
        try {
            new ProducerConfig(properties(options));
        } catch (KafkaException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public void write(byte[] record) throws IOException {
        Future<?> unused = producer.send(new ProducerRecord<>(topic, flowOf(record), record), (place, fault) -> {
            if (fault != null) {
                failure = fault;
            }
        });
        rethrowFailure();
    }

    @Override
    public void flush() throws IOException {
        producer.flush();
        rethrowFailure();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void rethrowFailure() throws IOException {
        Exception fault = failure;
        if (fault != null) {
            throw new IOException(fault.getMessage(), fault);
        }
    }

    private static Map<String, Object> properties(Map<String, String> options) {
        Map<String, Object> properties = new HashMap<>(DEFAULTS);
        List<String> brokers = new ArrayList<>();
        options.forEach((key, value) -> {
            if (key.equals("brokers") || key.startsWith("brokers.")) {
                brokers.add(value);
            } else if (key.startsWith(PRODUCER_PREFIX)) {
                properties.put(key.substring(PRODUCER_PREFIX.length()), value);
            } else if (!key.equals("topic")) {
                throw new IllegalArgumentException("kafka." + key + " is unknown; expected brokers, topic or producer");
            }
        });
        if (brokers.isEmpty()) {
            throw new IllegalArgumentException("kafka.brokers must name at least one host:port");
        }
        properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, String.join(",", brokers));
        return properties;
    }

    /** The digits of the record's flow id, or null. A packet's text cannot pass for one, since its quotes are escaped. */
    private static byte @Nullable [] flowOf(byte[] record) {
        int name = Bytes.indexOf(record, FLOW_ID);
        if (name < 0) {
            return null;
        }
        int from = name + FLOW_ID.length;
        int to = from;
        while (to < record.length && Character.isDigit(record[to])) {
            to++;
        }
        return Arrays.copyOfRange(record, from, to);
    }
}
