package dev.weir.engine.protocol.http;

import dev.weir.engine.base.Direction;

/** The two kinds of message, with the names that each gives to the same frame and the same faults. */
enum MessageKind {
    REQUEST(Direction.TO_SERVER, "http1.request"),
    RESPONSE(Direction.TO_CLIENT, "http1.response");

    final Direction direction;
    final String frame;
    final HttpEvent invalidFolding = event("INVALID_*_FIELD_FOLDING");
    final HttpEvent missingColon = event("*_FIELD_MISSING_COLON");
    final HttpEvent emptyName = event("*_INVALID_EMPTY_NAME");
    final HttpEvent spaceAfterName = event("*_INVALID_LWS_AFTER_NAME");
    final HttpEvent nameNotToken = event("*_HEADER_NAME_NOT_TOKEN");
    final HttpEvent repetition = event("*_HEADER_REPETITION");
    final HttpEvent duplicateLength = event("DUPLICATE_CONTENT_LENGTH_FIELD_IN_*");
    final HttpEvent tooManyHeaders = event("*_TOO_MANY_HEADERS");
    final HttpEvent fieldTooLong = event("*_FIELD_TOO_LONG");
    final HttpEvent chunkExtension = event("*_CHUNK_EXTENSION");
    final HttpEvent invalidChunkLength = event("INVALID_*_CHUNK_LEN");
    final HttpEvent invalidLength = event("INVALID_CONTENT_LENGTH_FIELD_IN_*");

    MessageKind(Direction direction, String frame) {
        this.direction = direction;
        this.frame = frame;
    }

    private HttpEvent event(String pattern) {
        return HttpEvent.valueOf(pattern.replace("*", name()));
    }
}
