package dev.weir.engine.protocol.http;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileTracker;
import dev.weir.engine.protocol.encoding.Decoders;
import java.util.ArrayDeque;
import java.util.List;

/** What one worker thread's HTTP parsers share: settings, pools and counters. */
final class HttpHandler implements ProtocolHandler {
    private static final int MOST_SPARE_HEADS = 256;
    private static final int LARGEST_SPARE_HEAD = 16 * 1024;

    final FileTracker files;
    final Decoders decoders = new Decoders();
    final Counter unanswered;
    final Counter cutBodies;

    private final Servers servers;
    private final ArrayDeque<Head> spareHeads = new ArrayDeque<>();

    HttpHandler(Settings settings, Counters counters) {
        servers = new Servers(settings);
        files = new FileTracker(settings, counters);
        unanswered = counters.counter("http.unanswered_requests");
        cutBodies = counters.loss(
                "http.bodies_past_limit",
                "HTTP bodies were longer than their limit; raise request-body-limit or response-body-limit");
    }

    @Override
    public void describe(Recognition recognition) {
        for (String method : HttpText.METHODS) {
            recognition.marker(Transport.TCP, Direction.TO_SERVER, start(method + " "));
            recognition.marker(Transport.TCP, Direction.TO_SERVER, start(method + "\t"));
        }
        for (String version : List.of("HTTP/1.1", "HTTP/1.0", "HTTP/0.9")) {
            recognition.marker(Transport.TCP, Direction.TO_CLIENT, start(version));
        }
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new HttpConnection(this, context, servers.optionsFor(context.flow()));
    }

    Head newHead() {
        Head head = spareHeads.pollLast();
        return head == null ? new Head() : head;
    }

    void recycle(Head head) {
        int capacity = head.data().length + head.headers.joined.data().length;
        if (spareHeads.size() < MOST_SPARE_HEADS && capacity <= LARGEST_SPARE_HEAD) {
            head.clear();
            spareHeads.addLast(head);
        }
    }

    private static Marker start(String bytes) {
        return new Marker(bytes, true, 0, bytes.length());
    }
}
