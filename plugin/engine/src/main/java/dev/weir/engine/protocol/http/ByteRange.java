package dev.weir.engine.protocol.http;

import dev.weir.engine.app.BufferView;

/** A range of an array that may yet grow and move, or no range at all. */
final class ByteRange {
    int from = -1;
    int to = -1;

    void set(int from, int to) {
        this.from = from;
        this.to = to;
    }

    void clear() {
        set(-1, -1);
    }

    boolean isPresent() {
        return from >= 0;
    }

    boolean show(byte[] data, BufferView out) {
        return isPresent() && out.set(data, from, to);
    }
}
