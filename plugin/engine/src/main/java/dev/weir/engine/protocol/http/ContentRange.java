package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteView;
import org.jspecify.annotations.Nullable;

/** A header such as {@code bytes 0-99/1000}. What it gives as a star is -1. */
record ContentRange(long start, long end, long size) {
    /** Returns null if the value has another form. */
    static @Nullable ContentRange read(ByteView value) {
        byte[] data = value.data();
        int to = value.to();
        int first = HttpText.skipSpace(data, HttpText.skipWord(data, value.from(), to), to);
        int slash = HttpText.find(data, first, to, '/');
        if (slash == to) {
            return null;
        }
        long size = HttpText.decimal(data, slash + 1, to);
        if (size < 0 && !HttpText.isExactly(data, slash + 1, to, "*")) {
            return null;
        }
        if (HttpText.isExactly(data, first, slash, "*")) {
            return new ContentRange(-1, -1, size);
        }
        int dash = HttpText.find(data, first, slash, '-');
        long start = HttpText.decimal(data, first, dash);
        long end = dash == slash ? -1 : HttpText.decimal(data, dash + 1, slash);
        return start < 0 || end < 0 ? null : new ContentRange(start, end, size);
    }

    boolean isWhole() {
        return start == 0 && end == size - 1;
    }

    boolean isConsistent() {
        return start <= end && (size <= 0 || end < size);
    }
}
