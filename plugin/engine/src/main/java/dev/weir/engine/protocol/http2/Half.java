package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Row;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.protocol.dns.DnsMessage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one side has sent on a stream. */
final class Half {
    private static final int MOST_HEADER_BYTES = 256 * 1024;
    private static final int HEADER_OVERHEAD = 32;
    private static final int MOST_NOTES = 256;

    /** The numbers that frames carry. */
    enum Note {
        FRAME_TYPE,
        ERROR_CODE,
        PRIORITY,
        WINDOW,
        TABLE_SIZE,
        /** An identifier in the high half and its value in the low one. */
        SETTING
    }

    final List<HeaderField> headers = new ArrayList<>();
    List<TrackedFile> files = List.of();
    boolean isClosed;

    /** Whether this is the HTTP/1 request that upgraded the connection. */
    boolean isInherited;

    @Nullable
    Content content;

    @Nullable
    DnsMessage dns;

    private final Map<Note, List<Long>> notes = new EnumMap<>(Note.class);
    private int headerBytes;

    void add(HeaderField header, Exchange exchange) {
        if (headerBytes + header.length() > MOST_HEADER_BYTES) {
            Http2Event.TOO_LONG_REPEATED_HEADERS.raiseOn(exchange);
            return;
        }
        headerBytes += header.length() + HEADER_OVERHEAD;
        headers.add(header);
    }

    /** Keeps each value once. Past the cap the newest takes the last place, so that rules still get to see it. */
    void note(Note kind, long value, Exchange exchange) {
        List<Long> values = notes.computeIfAbsent(kind, unused -> new ArrayList<>(2));
        if (values.contains(value)) {
            return;
        }
        if (values.size() == MOST_NOTES) {
            values.remove(MOST_NOTES - 1);
            Http2Event.TOO_MANY_FRAMES.raiseOn(exchange);
        }
        values.add(value);
    }

    List<Long> notes(Note kind) {
        return notes.getOrDefault(kind, List.of());
    }

    long note(Note kind, int index) {
        List<Long> values = notes(kind);
        return index < values.size() ? values.get(index) : Row.ABSENT;
    }

    /** The values of all headers of this name, joined by commas; null if there are none. */
    byte @Nullable [] value(String name) {
        byte[] first = null;
        ByteBuilder joined = null;
        for (HeaderField header : headers) {
            if (!header.isNamed(name)) {
                continue;
            }
            if (first == null) {
                first = header.value;
                continue;
            }
            if (joined == null) {
                joined = new ByteBuilder();
                joined.append(first);
            }
            joined.appendAscii(", ");
            joined.append(header.value);
        }
        return joined == null ? first : joined.copy();
    }
}
