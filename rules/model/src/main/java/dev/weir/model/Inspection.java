package dev.weir.model;

import java.util.List;

/**
 * Steps that must all hold, in order, on one buffer, with a cursor that starts at 0. If the buffer has several
 * instances in a transaction, as DNS queries do, the steps must all hold on the same one; another inspection of the
 * same buffer is free to choose another instance.
 *
 * @param buffer the canonical name, such as {@code http.uri}, {@code tcp.hdr} or {@link #PAYLOAD}; for a frame, its
 *     protocol and type, such as {@code http1.request}
 * @param transforms applied to the buffer in order, before the first step
 * @param side which direction's buffer is meant, in a rule that spans a transaction
 */
public record Inspection(
        String buffer, Kind kind, List<Transform> transforms, Side side, Presence presence, List<Step> steps) {
    /** The packet's payload or the reassembled stream, as {@link Header.PayloadSource} says. */
    public static final String PAYLOAD = "payload";

    public Inspection {
        transforms = List.copyOf(transforms);
        steps = List.copyOf(steps);
    }

    /** The name space of {@link #buffer}. */
    public enum Kind {
        BUFFER,
        FRAME
    }

    /** What a missing buffer means. */
    public enum Presence {
        /** The inspection fails, even if all its steps are negated. */
        REQUIRED,
        /** The inspection holds only if the buffer is missing. It has no steps. */
        ABSENT,
        /** The inspection holds if the buffer is missing, and otherwise the steps decide. */
        ABSENT_OR_ELSE
    }
}
