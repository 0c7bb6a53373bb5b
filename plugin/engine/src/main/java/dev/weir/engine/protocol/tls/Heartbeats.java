package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** Pairs the heartbeats of one connection (RFC 6520), to notice those that ask for or return more than was sent. */
final class Heartbeats {
    private static final String INVALID = "invalid_heartbeat_message";
    private static final int HEADER_LENGTH = 3;
    private static final int MIN_PADDING = 16;
    private static final int REQUEST = 1;
    private static final int RESPONSE = 2;

    private @Nullable Direction asking;
    private int encryptedRequestLength;

    /** Returns the event that a heartbeat record deserves, or null if it is in order. */
    @Nullable
    String check(Direction direction, boolean encrypted, byte[] data, int from, int to) {
        int length = to - from;
        if (length < HEADER_LENGTH) {
            return null;
        }
        if (direction == asking || (!encrypted && data[from] != REQUEST && data[from] != RESPONSE)) {
            return INVALID;
        }
        if (asking != null) {
            asking = null;
            boolean grew = encryptedRequestLength > 0 && length > encryptedRequestLength;
            return grew ? "dataleak_heartbeat_mismatch" : null;
        }
        asking = direction;
        encryptedRequestLength = encrypted ? length : 0;
        int padding = length - HEADER_LENGTH - Bytes.u16(data, from + 1);
        if (encrypted || padding >= MIN_PADDING) {
            return null;
        }
        return padding < 0 ? "overflow_heartbeat_message" : INVALID;
    }
}
