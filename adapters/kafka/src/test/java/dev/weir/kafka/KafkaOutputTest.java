package dev.weir.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.embed.Configuration;
import dev.weir.embed.Engine;
import dev.weir.embed.Rules;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class KafkaOutputTest {
    private static final int FLOWS = 20;
    private static final int ROUND = 200;

    @TempDir
    Path folder;

    @Test
    void everyRecordArrivesOnceAndInItsFlowsOrderAcrossARestart() throws IOException {
        try (Broker broker = new Broker(folder)) {
            Engine engine =
                    open(toKafka(broker.address()).with("outputs.0.eve-log.kafka.producer.max.block.ms", "50000"));
            sendRound(engine);
            assertEquals(ROUND, read(broker, ROUND).size());
            broker.stop();
            sendRound(engine);
            broker.start();
            sendRound(engine);
            engine.close();

            List<ConsumerRecord<String, String>> records = read(broker, 3 * ROUND);
            assertEquals(3 * ROUND, records.size());
            assertEquals(0, lost(engine));
            Map<String, Long> lastFrame = new HashMap<>();
            Map<String, Integer> partitions = new HashMap<>();
            for (ConsumerRecord<String, String> record : records) {
                JsonNode alert = new ObjectMapper().readTree(record.value());
                long frame = alert.get("pcap_cnt").asLong();
                assertEquals(alert.get("flow_id").asText(), record.key());
                assertEquals(partitions.computeIfAbsent(record.key(), key -> record.partition()), record.partition());
                assertTrue(lastFrame.getOrDefault(record.key(), 0L) < frame);
                lastFrame.put(record.key(), frame);
            }
            assertEquals(FLOWS, partitions.size());
        }
    }

    @Test
    void aBrokerThatNeverAnswersCostsCountedRecords() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Engine engine = open(toKafka("127.0.0.1:" + silent.getLocalPort())
                    .with("outputs.0.eve-log.kafka.producer.max.block.ms", "100")
                    .with("outputs.0.eve-log.kafka.producer.request.timeout.ms", "200")
                    .with("outputs.0.eve-log.queue-size", "4kb"));
            sendRound(engine);
            engine.close();
            assertEquals(ROUND, lost(engine));
        }
    }

    @Test
    void badOptionsAreRefusedBeforeTheRun() {
        for (String key : List.of("topik", "producer.linger.ms")) {
            Configuration bad = toKafka("127.0.0.1:1").with("outputs.0.eve-log.kafka." + key, "soon");
            String message = assertThrows(IllegalArgumentException.class, () -> open(bad))
                    .getMessage();
            assertTrue(message.contains(key.replace("producer.", "")), message);
        }
    }

    private static Configuration toKafka(String address) {
        return Configuration.defaults()
                .with("outputs.0.eve-log.enabled", "yes")
                .with("outputs.0.eve-log.types.0", "alert")
                .with("outputs.0.eve-log.filetype", "kafka")
                .with("outputs.0.eve-log.kafka.brokers", address);
    }

    private Engine open(Configuration configuration) throws IOException {
        Rules rules = Rules.parse(configuration, "alert udp any any -> any any (content:\"needle\"; sid:1;)");
        return Engine.openWithLogs(rules, alert -> {}, folder);
    }

    private static long lost(Engine engine) {
        return engine.counters().get("logs.failed") + engine.counters().get("logs.overflow");
    }

    private static void sendRound(Engine engine) {
        Traffic traffic = new Traffic();
        for (int i = 0; i < ROUND; i++) {
            traffic.udp(Traffic.CLIENT, 4000 + i % FLOWS, Traffic.SERVER, 9).toServer("needle");
        }
        traffic.frames().forEach(frame -> engine.packet(Engine.ETHERNET, ByteBuffer.wrap(frame), Traffic.START_MICROS));
    }

    private static List<ConsumerRecord<String, String>> read(Broker broker, int atLeast) {
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        Map<String, Object> options = Map.of("bootstrap.servers", broker.address(), "auto.offset.reset", "earliest");
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(options, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(Stream.of(0, 1, 2)
                    .map(number -> new TopicPartition("weir", number))
                    .toList());
            while (records.size() < atLeast) {
                consumer.poll(Duration.ofSeconds(1)).forEach(records::add);
            }
        }
        return records;
    }
}
