package dev.weir.engine.app;

import dev.weir.engine.app.Row.BufferReader;
import dev.weir.engine.app.Row.FieldReader;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Row.TestParser;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Takes down one protocol's rows, as in {@code rows.at(REQUEST, LINE).buffer("http.uri", "the URI", reader)}. Until
 * {@link #at} says otherwise, rows exist in both directions from stage 0.
 */
public final class Declarations {
    private final String protocol;
    private final Consumer<Row> sink;
    private final Sides sides;
    private final int stage;

    Declarations(String protocol, Consumer<Row> sink) {
        this(protocol, sink, Sides.BOTH, 0);
    }

    private Declarations(String protocol, Consumer<Row> sink, Sides sides, int stage) {
        this.protocol = protocol;
        this.sink = sink;
        this.sides = sides;
        this.stage = stage;
    }

    /** Declares rows for these directions, from this stage on. One name may have a row for each direction. */
    public Declarations at(Sides sides, int stage) {
        return new Declarations(protocol, sink, sides, stage);
    }

    public Declarations buffer(String name, String help, BufferReader reader) {
        return buffer(name, help, Shape.SINGLE, reader);
    }

    public Declarations buffer(String name, String help, Shape shape, BufferReader reader) {
        return add(new Row.Buffer(name, help, protocol, sides, stage, shape, reader));
    }

    public Declarations field(String name, String help, FieldReader reader) {
        return field(name, help, Shape.SINGLE, Map.of(), reader);
    }

    public Declarations field(String name, String help, Shape shape, Map<String, Long> symbols, FieldReader reader) {
        return add(new Row.Field(name, help, protocol, sides, stage, shape, symbols, reader));
    }

    public Declarations test(String name, String help, TestParser parser) {
        return add(new Row.Test(name, help, protocol, sides, stage, parser));
    }

    /** Declares events by the short names that {@link Transaction#raise} takes. */
    public Declarations events(List<String> names) {
        names.forEach(name -> add(new Row.Event(protocol + "." + name, "an event", protocol)));
        return this;
    }

    /** Declares frames by the full names, such as {@code dns.pdu}, that {@link ParserContext#frame} takes. */
    public Declarations frames(String... names) {
        for (String name : names) {
            add(new Row.Frame(name, "a frame", protocol));
        }
        return this;
    }

    private Declarations add(Row row) {
        sink.accept(row);
        return this;
    }
}
