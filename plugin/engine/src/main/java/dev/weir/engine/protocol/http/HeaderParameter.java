package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads a parameter out of a value such as {@code attachment; filename="a;b.txt"}. */
final class HeaderParameter {
    private HeaderParameter() {}

    /** The parameter's value without its quotes, or null if it is not there. */
    static byte @Nullable [] find(ByteView header, String name) {
        byte[] data = header.data();
        int at = header.from();
        while (at < header.to()) {
            int start = HttpText.skipSpace(data, at, header.to());
            int end = parameterEnd(data, start, header.to());
            int equals = start + name.length();
            if (equals < end && data[equals] == '=' && Bytes.startsWithIgnoreCase(data, start, end, name)) {
                return unquote(data, equals + 1, HttpText.trimEnd(data, equals + 1, end));
            }
            at = end + 1;
        }
        return null;
    }

    private static int parameterEnd(byte[] data, int from, int to) {
        boolean quoted = false;
        int at = from;
        for (; at < to && (quoted || data[at] != ';'); at++) {
            quoted ^= data[at] == '"' && (at == from || data[at - 1] != '\\');
        }
        return at;
    }

    /** Only a quote counts as escaped, since Windows paths are sent with their backslashes as they are. */
    private static byte[] unquote(byte[] data, int from, int to) {
        int start = from < to && data[from] == '"' ? from + 1 : from;
        int end = start < to && data[to - 1] == '"' ? to - 1 : to;
        ByteBuilder value = new ByteBuilder();
        for (int at = start; at < end; at++) {
            if (data[at] != '\\' || at + 1 == end || data[at + 1] != '"') {
                value.append(data[at]);
            }
        }
        return value.copy();
    }
}
