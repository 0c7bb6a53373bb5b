package dev.weir.engine.session;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A copy of a stretch of a flow that a parser marked out, kept until rules have run on its direction. */
public final class Frame {
    private final long id;
    private final String name;
    private final Direction direction;
    private final byte[] bytes;
    private final long streamOffset;
    private final @Nullable Transaction transaction;

    /** A long frame is shown in windows, of which one is the first and one the last. */
    boolean first = true;

    boolean last = true;

    Frame(long id, String name, Direction direction, byte[] bytes, long streamOffset, @Nullable Transaction owner) {
        this.id = id;
        this.name = name;
        this.direction = direction;
        this.bytes = bytes;
        this.streamOffset = streamOffset;
        this.transaction = owner;
    }

    /** The frame's place among the wanted frames of its direction, from 1. */
    public long id() {
        return id;
    }

    /** The full name, such as {@code dns.pdu}. */
    public String name() {
        return name;
    }

    public Direction direction() {
        return direction;
    }

    public boolean isFirstWindow() {
        return first;
    }

    public boolean isLastWindow() {
        return last;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Where the bytes stand in their stream or datagram. */
    public long streamOffset() {
        return streamOffset;
    }

    public @Nullable Transaction transaction() {
        return transaction;
    }
}
