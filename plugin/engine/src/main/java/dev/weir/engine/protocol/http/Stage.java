package dev.weir.engine.protocol.http;

import java.util.List;

/** How far a request or a response has been read. Each stage names the part that is being read now. */
final class Stage {
    static final int LINE = 1;
    static final int HEADERS = 2;
    static final int BODY = 3;
    static final int TRAILER = 4;
    static final int COMPLETE = 5;

    private static final List<String> NAMES = List.of("started", "line", "headers", "body", "trailer", "complete");

    private Stage() {}

    static String name(int stage) {
        return NAMES.get(stage);
    }
}
