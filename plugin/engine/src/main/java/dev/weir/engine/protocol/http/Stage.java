package dev.weir.engine.protocol.http;

import dev.weir.engine.base.Direction;
import java.util.List;

/** How far a request or a response has been read. Each stage names the part that is being read now. */
final class Stage {
    static final int LINE = 1;
    static final int HEADERS = 2;
    static final int BODY = 3;
    static final int TRAILER = 4;
    static final int COMPLETE = 5;

    private static final List<String> OF_REQUEST = List.of(
            "request_started",
            "request_line",
            "request_headers",
            "request_body",
            "request_trailer",
            "request_complete");
    private static final List<String> OF_RESPONSE = List.of(
            "response_started",
            "response_line",
            "response_headers",
            "response_body",
            "response_trailer",
            "response_complete");

    private Stage() {}

    static List<String> names(Direction direction) {
        return direction == Direction.TO_SERVER ? OF_REQUEST : OF_RESPONSE;
    }
}
