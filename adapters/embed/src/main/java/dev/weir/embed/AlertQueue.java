package dev.weir.embed;

import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.ids.log.eve.AlertJson;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Queue;

/** Holds alerts until the engine's work is done, so that a listener may throw or call the engine. */
final class AlertQueue implements Output {
    private final AlertJson format;
    private final Queue<String> waiting = new ArrayDeque<>();

    AlertQueue(AlertJson format) {
        this.format = format;
    }

    @Override
    public Encoder newEncoder(Records records) {
        return format.newEncoder(records, ZoneOffset.UTC);
    }

    @Override
    public void write(byte[] data, int from, int to) {
        waiting.add(new String(data, from, to - from, StandardCharsets.UTF_8).stripTrailing());
    }

    void deliverTo(Listener listener) {
        for (String json = waiting.poll(); json != null; json = waiting.poll()) {
            listener.alert(new Alert(json));
        }
    }

    @Override
    public void close() {}
}
