package dev.weir.engine.protocol.smb;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the parser finds odd. */
enum SmbEvent {
    INTERNAL_ERROR,
    MALFORMED_DATA,
    RECORD_OVERFLOW,
    MALFORMED_NTLMSSP_REQUEST,
    MALFORMED_NTLMSSP_RESPONSE,
    DUPLICATE_NEGOTIATE,
    NEGOTIATE_MALFORMED_DIALECTS,
    FILE_OVERLAP,
    REQUEST_TO_CLIENT,
    RESPONSE_TO_SERVER,
    NEGOTIATE_MAX_READ_SIZE_TOO_LARGE,
    NEGOTIATE_MAX_WRITE_SIZE_TOO_LARGE,
    READ_REQUEST_TOO_LARGE,
    READ_RESPONSE_TOO_LARGE,
    READ_QUEUE_SIZE_EXCEEDED,
    READ_QUEUE_CNT_EXCEEDED,
    WRITE_REQUEST_TOO_LARGE,
    WRITE_QUEUE_SIZE_EXCEEDED,
    WRITE_QUEUE_CNT_EXCEEDED,
    UNUSUAL_NTLMSSP_ORDER,
    TOO_MANY_TRANSACTIONS,
    TRUNCATED_FILE_DATA;

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (SmbEvent event : values()) {
            names.add(event.label());
        }
        return names;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
