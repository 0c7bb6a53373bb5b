package dev.weir.ids.log.read;

import dev.weir.model.ByteString;

/**
 * One alert of a log. What its format does not hold is empty, or 0.
 *
 * @param millis since the epoch
 */
public record LoggedAlert(long millis, Signature signature, Ends ends, String application, ByteString payload) {
    /** The rule, as the log describes it. */
    public record Signature(long gid, long sid, String message, String category, int priority) {}
}
