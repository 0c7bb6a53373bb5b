package dev.weir.engine.protocol.http;

import com.google.common.net.InetAddresses;
import dev.weir.engine.app.BufferView;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import java.nio.charset.StandardCharsets;

/** Takes apart {@code host:port}, as a Host header or a URI has it. */
public final class HostAndPort {
    static final int NO_PORT = -1;
    static final int INVALID_PORT = -2;

    private static final int LARGEST_PORT = 65_535;
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_LABEL = 63;

    private HostAndPort() {}

    /** Where the host ends. An IPv6 address keeps its brackets. */
    public static int hostEnd(byte[] data, int from, int to) {
        if (from < to && data[from] == '[') {
            return Math.min(to, HttpText.find(data, from, to, ']') + 1);
        }
        return HttpText.trimEnd(data, from, HttpText.find(data, from, to, ':'));
    }

    /** Shows the host in lower case, or returns false if it is empty. */
    public static boolean showHost(byte[] data, int from, int to, BufferView out) {
        int end = hostEnd(data, from, to);
        int at = from;
        while (at < end && Bytes.lower(data[at]) == data[at]) {
            at++;
        }
        if (at == end) {
            return end > from && out.set(data, from, end);
        }
        ByteBuilder lowered = out.scratch();
        for (int i = from; i < end; i++) {
            lowered.append(Bytes.lower(data[i]));
        }
        return out.set(lowered);
    }

    /** Reads the port of a range that starts where its host ends. */
    static int port(byte[] data, int hostEnd, int to) {
        int colon = HttpText.skipSpace(data, hostEnd, to);
        if (colon == to) {
            return NO_PORT;
        }
        long port = data[colon] == ':' ? HttpText.decimal(data, colon + 1, to) : -1;
        return port > 0 && port <= LARGEST_PORT ? (int) port : INVALID_PORT;
    }

    static boolean isValidHost(byte[] data, int from, int to) {
        if (from == to || to - from > LONGEST_NAME) {
            return false;
        }
        if (data[from] == '[') {
            return InetAddresses.isUriInetAddress(new String(data, from, to - from, StandardCharsets.ISO_8859_1));
        }
        int label = 0;
        for (int at = from; at < to; at++) {
            if (data[at] == '.' && label > 0) {
                label = 0;
            } else if (!isLabelByte(data[at]) || ++label > LONGEST_LABEL) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLabelByte(int c) {
        int lower = Bytes.lower(c);
        return (lower >= 'a' && lower <= 'z') || HttpText.isDigit(c) || c == '-' || c == '_';
    }
}
