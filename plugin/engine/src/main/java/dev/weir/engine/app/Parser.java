package dev.weir.engine.app;

import dev.weir.engine.base.Direction;

/** Turns one flow's bytes into transactions. The bytes are valid only during a call. */
public interface Parser {
    /** What {@link #parse} returns when the flow cannot be parsed any further. */
    int FAILED = -1;

    /** Uses up all bytes and makes nothing of them. */
    Parser IDLE = (direction, data, from, to) -> to - from;

    /**
     * Reads stream bytes, or one whole datagram.
     *
     * @return how many bytes were used, or {@link #FAILED}; unused stream bytes are offered again with the next ones
     */
    int parse(Direction direction, byte[] data, int from, int to);

    /** Hears that bytes of the stream are missing. Returns whether parsing can go on after them. */
    default boolean skipGap(Direction direction, long length) {
        return false;
    }

    /** Hears that no more bytes will come in this direction. */
    default void end(Direction direction) {}

    /** Gives back whatever is not on the heap or is pooled. The flow is over. */
    default void close() {}
}
