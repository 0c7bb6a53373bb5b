package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Transaction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The oddities that rules can name. */
enum Http2Event {
    INVALID_FRAME_HEADER,
    INVALID_CLIENT_MAGIC,
    INVALID_FRAME_DATA,
    INVALID_HEADER,
    INVALID_FRAME_LENGTH,
    EXTRA_HEADER_DATA,
    LONG_FRAME_DATA,
    STREAM_ID_REUSE,
    INVALID_HTTP1_SETTINGS,
    FAILED_DECOMPRESSION,
    INVALID_RANGE,
    HEADER_INTEGER_OVERFLOW,
    TOO_MANY_STREAMS,
    AUTHORITY_HOST_MISMATCH,
    USERINFO_IN_URI,
    REASSEMBLY_LIMIT_REACHED,
    DNS_REQUEST_TOO_LONG,
    DNS_RESPONSE_TOO_LONG,
    DATA_STREAM_ZERO,
    TOO_MANY_FRAMES,
    COMPRESSION_BOMB,
    HEADER_TABLE_OVERFLOW,
    CONTINUATION_WITHOUT_HEADERS,
    TOO_LONG_REPEATED_HEADERS;

    private final String label = name().toLowerCase(Locale.ROOT);

    static List<String> labels() {
        return Arrays.stream(values()).map(event -> event.label).toList();
    }

    void raiseOn(Transaction transaction) {
        transaction.raise(label);
    }
}
