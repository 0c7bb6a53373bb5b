package dev.weir.engine.protocol.http2;

import dev.weir.engine.base.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The headers that one direction can name by number: HPACK's static table, then its dynamic one. */
final class HeaderIndex {
    private static final int FIRST_CAPACITY = 4096;
    private static final int ENTRY_OVERHEAD = 32;

    /** RFC 7541, appendix A. */
    private static final List<HeaderField> FIXED = Arrays.stream(
                    (":authority;:method=GET;:method=POST;:path=/;:path=/index.html;:scheme=http;:scheme=https;"
                                    + ":status=200;:status=204;:status=206;:status=304;:status=400;:status=404;:status=500;"
                                    + "accept-charset;accept-encoding=gzip, deflate;accept-language;accept-ranges;accept;"
                                    + "access-control-allow-origin;age;allow;authorization;cache-control;content-disposition;"
                                    + "content-encoding;content-language;content-length;content-location;content-range;content-type;"
                                    + "cookie;date;etag;expect;expires;from;host;if-match;if-modified-since;if-none-match;if-range;"
                                    + "if-unmodified-since;last-modified;link;location;max-forwards;proxy-authenticate;"
                                    + "proxy-authorization;range;referer;refresh;retry-after;server;set-cookie;"
                                    + "strict-transport-security;transfer-encoding;user-agent;vary;via;www-authenticate;")
                            .split(";"))
            .map(entry -> entry.split("=", 2))
            .map(parts -> new HeaderField(Bytes.ascii(parts[0]), Bytes.ascii(parts.length > 1 ? parts[1] : "")))
            .toList();

    /** Oldest first. */
    private final List<HeaderField> recent = new ArrayList<>();

    private long capacity = FIRST_CAPACITY;
    private long size;

    /** The header with this number, from 1; null if there is none. */
    @Nullable
    HeaderField get(long number) {
        if (number >= 1 && number <= FIXED.size()) {
            return FIXED.get((int) number - 1);
        }
        long age = number - FIXED.size();
        return age >= 1 && age <= recent.size() ? recent.get(recent.size() - (int) age) : null;
    }

    void add(HeaderField header) {
        recent.add(header);
        size += header.length() + ENTRY_OVERHEAD;
        evict();
    }

    void resize(long bytes) {
        capacity = bytes;
        evict();
    }

    private void evict() {
        int evicted = 0;
        for (; size > capacity; evicted++) {
            size -= recent.get(evicted).length() + ENTRY_OVERHEAD;
        }
        recent.subList(0, evicted).clear();
    }
}
