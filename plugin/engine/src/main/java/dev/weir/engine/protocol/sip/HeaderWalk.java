package dev.weir.engine.protocol.sip;

import dev.weir.engine.base.Lines;

/** Steps through header lines, each with the lines that continue it. */
final class HeaderWalk {
    int nameFrom;
    int nameTo;
    int valueFrom;
    int valueTo;

    /** Reads the header at the start of whole lines. Returns where the next one starts, or -1 if it is malformed. */
    int read(byte[] data, int from, int to) {
        nameFrom = from;
        nameTo = from;
        while (nameTo < to && data[nameTo] > ' ' && data[nameTo] != ':') {
            nameTo++;
        }
        int colon = Lines.skipBlanks(data, nameTo, to);
        if (colon == to || data[colon] != ':') {
            return -1;
        }
        valueFrom = Lines.skipBlanks(data, colon + 1, to);
        int next = Lines.next(data, valueFrom, to);
        while (next > 0 && next < to && Lines.isBlank(data[next])) {
            next = Lines.next(data, next, to);
        }
        valueTo = next < 0 ? to : Lines.textEnd(data, valueFrom, next);
        return next;
    }
}
