package dev.weir.kafka;

import dev.weir.ids.plugin.OutputPlugin;
import java.io.IOException;
import java.util.Map;

/** {@code filetype: kafka}. */
public final class KafkaOutput implements OutputPlugin {
    @Override
    public String name() {
        return "kafka";
    }

    @Override
    public void check(Map<String, String> options) {
        KafkaWriter.check(options);
    }

    @Override
    public Writer open(Map<String, String> options) throws IOException {
        return new KafkaWriter(options);
    }
}
