package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteBuilder;

/** Turns header lines into a {@link HeaderTable}. A header is held back until the next line shows that it has ended. */
final class HeaderReader {
    private static final int MOST_REPETITIONS = 64;
    private static final int MOST_JOINED_BYTES = 1 << 20;

    private final MessageKind side;
    private final int mostHeaders;
    private int heldFrom = -1;
    private int heldTo;
    private boolean heldIsFolded;
    private int repetitions;

    HeaderReader(MessageKind side, int mostHeaders) {
        this.side = side;
        this.mostHeaders = mostHeaders;
    }

    /** Takes a line of the head that is not empty, without its ending. Returns false if there are too many headers. */
    boolean addLine(HttpTransaction transaction, Head head, int from, int to) {
        byte[] data = head.data();
        int start = from;
        if (data[from] <= ' ' && HttpText.isSpace(data[from])) {
            head.isRegular = false;
            if (heldFrom >= 0 && !startsOwnHeader(data, from, to)) {
                fold(head, from, to);
                return true;
            }
            if (heldFrom < 0) {
                transaction.raise(side.invalidFolding);
            }
            start = HttpText.skipSpace(data, from, to);
        }
        boolean fits = commit(transaction, head);
        heldFrom = start < to ? start : -1;
        heldTo = to;
        return fits;
    }

    /** Adds the last header of a block. Returns false if there are too many. */
    boolean finish(HttpTransaction transaction, Head head) {
        boolean fits = commit(transaction, head);
        repetitions = 0;
        return fits;
    }

    /** Browsers take an indented line of a response for a new header if it has a colon. */
    private boolean startsOwnHeader(byte[] data, int from, int to) {
        return side == MessageKind.RESPONSE && HttpText.find(data, from, to, ':') < to;
    }

    private void fold(Head head, int from, int to) {
        ByteBuilder joined = head.headers.joined;
        if (!heldIsFolded) {
            int start = joined.length();
            joined.append(head.data(), heldFrom, heldTo);
            heldFrom = start;
            heldIsFolded = true;
        }
        joined.append(head.data(), from, to);
        heldTo = joined.length();
    }

    /** Adds the header that is held back, if any. Returns false if there are too many. */
    boolean commit(HttpTransaction transaction, Head head) {
        if (heldFrom < 0) {
            return true;
        }
        ByteBuilder source = heldIsFolded ? head.headers.joined : head.bytes;
        byte[] data = source.data();
        int from = heldFrom;
        heldFrom = -1;
        heldIsFolded = false;
        int nameTo = HttpText.skipToken(data, from, heldTo);
        int afterColon = nameTo + 1;
        if (nameTo == from || nameTo == heldTo || data[nameTo] != ':') {
            head.isRegular = false;
            int colon = HttpText.find(data, from, heldTo, ':');
            nameTo = colon == heldTo ? from : HttpText.trimEnd(data, from, colon);
            afterColon = colon == heldTo ? from : colon + 1;
            transaction.raise(faultOfName(data, from, nameTo, colon));
        }
        int valueFrom = HttpText.skipSpace(data, afterColon, heldTo);
        int valueTo = HttpText.trimEnd(data, valueFrom, heldTo);
        head.isRegular &= valueFrom == afterColon + 1 && data[afterColon] == ' ' && valueTo == heldTo;
        int earlier = head.headers.find(data, from, nameTo);
        if (earlier >= 0) {
            head.isRegular = false;
            repeat(transaction, head.headers, earlier, data, valueFrom, valueTo);
        } else if (head.headers.count() < mostHeaders) {
            head.headers.add(source, from, nameTo, valueFrom, valueTo);
        } else {
            transaction.raise(side.tooManyHeaders);
            return false;
        }
        return true;
    }

    private HttpEvent faultOfName(byte[] data, int from, int nameTo, int colon) {
        if (colon == heldTo) {
            return side.missingColon;
        }
        if (nameTo == from) {
            return side.emptyName;
        }
        return HttpText.skipToken(data, from, nameTo) == nameTo ? side.spaceAfterName : side.nameNotToken;
    }

    private void repeat(HttpTransaction transaction, HeaderTable headers, int earlier, byte[] data, int from, int to) {
        if (!headers.markRepeated(earlier)) {
            transaction.raise(side.repetition);
        } else if (++repetitions > MOST_REPETITIONS) {
            return;
        }
        if (earlier == headers.find(HeaderName.CONTENT_LENGTH)) {
            long first = ContentLength.of(headers, earlier, transaction);
            if (first < 0 || first != ContentLength.read(data, from, to, transaction)) {
                transaction.raise(side.duplicateLength);
            }
        } else if (headers.joined.length() < MOST_JOINED_BYTES) {
            headers.extend(earlier, data, from, to);
        }
    }
}
