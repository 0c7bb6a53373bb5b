package dev.weir.engine.app;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import java.util.List;

/** Receives a buffer from the protocol that holds it. Each buffer of each transaction gets one to itself. */
public final class BufferView {
    private final ByteView bytes = new ByteView();
    private final ByteBuilder scratch = new ByteBuilder();
    private long streamOffset;
    private int seenBefore;

    /** Always true, so that a reader can end with {@code return out.set(...)}. */
    public boolean set(byte[] data, int from, int to) {
        return setWindow(data, from, to, 0);
    }

    public boolean set(byte[] whole) {
        return set(whole, 0, whole.length);
    }

    public boolean set(ByteBuilder built) {
        return set(built.data(), 0, built.length());
    }

    /** Shows one of a list's items, or returns false if the list is shorter. */
    public boolean setItem(List<byte[]> items, int index) {
        return index < items.size() && set(items.get(index));
    }

    /** Shows a part of a long body, which starts so many bytes into it. */
    public boolean setWindow(byte[] data, int from, int to, long streamOffset) {
        this.streamOffset = streamOffset;
        this.seenBefore = 0;
        return bytes.set(data, from, to);
    }

    /** Says that so many of the window's first bytes were in an earlier window too. Always true. */
    public boolean overlap(int count) {
        seenBefore = count;
        return true;
    }

    public int seenBefore() {
        return seenBefore;
    }

    /** An emptied builder for a buffer that has to be put together; hand it back with {@link #set(ByteBuilder)}. */
    public ByteBuilder scratch() {
        scratch.clear();
        return scratch;
    }

    public ByteView bytes() {
        return bytes;
    }

    public long streamOffset() {
        return streamOffset;
    }
}
