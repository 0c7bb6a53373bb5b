package dev.weir.engine.protocol.dht;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Lines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds values in bencoded bytes, each by the index where it starts. {@link #NONE} stands for a missing one. */
final class Bencode {
    static final int NONE = -1;

    final byte[] data;

    Bencode(byte[] data) {
        this.data = data;
    }

    /** Where a value ends, or {@link #NONE} if it is malformed. Nesting takes no stack. */
    int end(int value) {
        int at = value;
        int depth = 0;
        do {
            if (at < 0 || at >= data.length) {
                return NONE;
            } else if (data[at] == 'd' || data[at] == 'l' || data[at] == 'e') {
                depth += data[at++] == 'e' ? -1 : 1;
            } else if (data[at] == 'i') {
                int close = Bytes.indexOf(data, at, data.length, 'e');
                at = close < 0 ? NONE : close + 1;
            } else {
                at = textEnd(at);
            }
        } while (depth > 0);
        return depth < 0 ? NONE : at;
    }

    int member(int dictionary, String key) {
        int at = is(dictionary, 'd') ? dictionary + 1 : NONE;
        while (textEnd(at) != NONE) {
            if (textEnd(at) - textStart(at) == key.length()
                    && Bytes.startsWith(data, textStart(at), data.length, key)) {
                return textEnd(at);
            }
            at = end(textEnd(at));
        }
        return NONE;
    }

    boolean is(int value, char kind) {
        return value >= 0 && value < data.length && data[value] == kind;
    }

    /** Negative unless the value is a number that is not. */
    int number(int value) {
        return is(value, 'i') ? Lines.number(data, value + 1, data.length) : NONE;
    }

    byte @Nullable [] text(int value) {
        return textEnd(value) == NONE ? null : Arrays.copyOfRange(data, textStart(value), textEnd(value));
    }

    private int textStart(int value) {
        return Lines.skipDigits(data, value, data.length) + 1;
    }

    private int textEnd(int value) {
        int length = value < 0 ? NONE : Lines.number(data, value, data.length);
        boolean fits = length >= 0 && is(textStart(value) - 1, ':') && length <= data.length - textStart(value);
        return fits ? textStart(value) + length : NONE;
    }
}
