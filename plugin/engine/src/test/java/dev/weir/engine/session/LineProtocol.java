package dev.weir.engine.session;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A made-up protocol in which each line is a transaction. A line can ask for a switch to "blue", or for a crash. */
final class LineProtocol implements Protocol, ProtocolHandler {
    final List<String> lines = new ArrayList<>();

    private final String name;
    private final Consumer<Recognition> description;

    LineProtocol(String name, Consumer<Recognition> description) {
        this.name = name;
        this.description = description;
    }

    /** The client opens with "NAME?" and the server answers "NAME!". */
    static LineProtocol marked(String name) {
        return new LineProtocol(name, recognition -> {
            recognition.marker(Transport.TCP, Direction.TO_SERVER, Marker.prefix(name + "?"));
            recognition.marker(Transport.TCP, Direction.TO_CLIENT, Marker.prefix(name + "!"));
            if (name.equals("red")) {
                recognition.firstData(Direction.TO_SERVER);
            }
        });
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void declare(Declarations rows) {}

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        description.accept(recognition);
    }

    @Override
    public Parser newParser(ParserContext context) {
        return (direction, data, from, to) -> {
            int at = from;
            for (int end = Bytes.indexOf(data, at, to, '\n'); end >= 0; end = Bytes.indexOf(data, at, to, '\n')) {
                context.frame("line", direction, data, at, end, null);
                take(new String(data, at, end - at, StandardCharsets.US_ASCII), context);
                at = end + 1;
            }
            return at - from;
        };
    }

    private void take(String line, ParserContext context) {
        if (line.equals("crash")) {
            throw new IllegalStateException(line);
        }
        lines.add(line);
        context.open(new Line());
        if (line.endsWith("switch")) {
            context.switchProtocol("blue");
        }
    }

    private static final class Line extends Transaction {
        @Override
        public int progress(Direction direction) {
            return 1;
        }

        @Override
        public boolean isComplete(Direction direction) {
            return true;
        }

        @Override
        public void describe(RecordWriter record) {}
    }
}
