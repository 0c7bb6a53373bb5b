package dev.weir.ids.log.snort;

import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Records;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.SinkOutput;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** A log that has some text for each alert. */
final class TextLog extends SinkOutput {
    private final Supplier<Event> events;
    private final Form form;

    /** Writes one alert, with its last line feed. */
    interface Form {
        void write(Event event, StringBuilder text);
    }

    TextLog(Sink sink, Supplier<Event> events, Form form) {
        super(sink);
        this.events = events;
        this.form = form;
    }

    @Override
    public Encoder newEncoder(Records records) {
        Event event = events.get();
        StringBuilder text = new StringBuilder();
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                event.set(context, alert);
                text.setLength(0);
                form.write(event, text);
                records.bytes().append(text.toString().getBytes(StandardCharsets.UTF_8));
                records.commit();
            }
        };
    }
}
