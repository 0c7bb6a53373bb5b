package dev.weir.engine.protocol.http;

/** Reads a Content-Length header, passing over any junk around its digits. */
final class ContentLength {
    private ContentLength() {}

    /** The length, or -1 if there is no number. */
    static long of(HeaderTable headers, int header, HttpTransaction transaction) {
        return read(headers.data(header), headers.valueFrom(header), headers.valueTo(header), transaction);
    }

    static long read(byte[] data, int from, int to, HttpTransaction transaction) {
        int start = from;
        while (start < to && !HttpText.isDigit(data[start])) {
            start++;
        }
        int end = HttpText.skipDigits(data, start, to);
        if (start > from && start < to) {
            transaction.raise(HttpEvent.CONTENT_LENGTH_EXTRA_DATA_START);
        }
        if (end < to) {
            transaction.raise(HttpEvent.CONTENT_LENGTH_EXTRA_DATA_END);
        }
        return HttpText.decimal(data, start, end);
    }
}
