package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;

/** A message's first line, headers and trailers as they were sent, and where their parts lie. Heads are pooled. */
final class Head {
    final ByteBuilder bytes = new ByteBuilder();
    final HeaderTable headers = new HeaderTable(bytes);

    /** The method of a request; the protocol of a response. */
    final ByteRange first = new ByteRange();

    /** The URI of a request; the status code of a response. */
    final ByteRange second = new ByteRange();

    /** The protocol of a request; the status message of a response. */
    final ByteRange third = new ByteRange();

    /** The whole first line: without its ending in a request, with it in a response. */
    final ByteRange line = new ByteRange();

    /** Where the headers start in {@link #bytes}. */
    int headersFrom;

    /** Whether every header was sent once, as {@code Name: value} and CRLF, so that normalising would change nothing. */
    boolean isRegular = true;

    byte[] data() {
        return bytes.data();
    }

    void clear() {
        bytes.clear();
        headers.clear();
        first.clear();
        second.clear();
        third.clear();
        line.clear();
        headersFrom = 0;
        isRegular = true;
    }
}
