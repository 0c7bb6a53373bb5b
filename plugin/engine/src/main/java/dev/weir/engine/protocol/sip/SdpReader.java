package dev.weir.engine.protocol.sip;

import dev.weir.engine.app.Parts;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Lines;

/** Takes the lines of a session description for as long as they come in their proper order. */
final class SdpReader {
    private static final SdpPart[] ORDER = SdpPart.values();

    private final byte[] data;
    private final Parts parts;
    private int at;

    SdpReader(byte[] data, int from, Parts parts) {
        this.data = data;
        this.parts = parts;
        at = from;
    }

    void read() {
        if (!Bytes.startsWith(data, at, data.length, "v=0")) {
            return;
        }
        at = lineEnd();
        if (!take(SdpPart.ORIGIN)) {
            return;
        }
        takeEach(SdpPart.NAME, SdpPart.BANDWIDTH);
        while (take(SdpPart.TIME)) {
            take(SdpPart.REPEAT);
        }
        takeEach(SdpPart.ZONE, SdpPart.ATTRIBUTE);
        while (take(SdpPart.MEDIA)) {
            takeEach(SdpPart.MEDIA_INFO, SdpPart.MEDIA_ATTRIBUTE);
        }
    }

    private void takeEach(SdpPart first, SdpPart last) {
        for (int i = first.ordinal(); i <= last.ordinal(); i++) {
            boolean more = true;
            while (more) {
                more = take(ORDER[i]) && ORDER[i].repeats();
            }
        }
    }

    private boolean take(SdpPart part) {
        if (at + 2 > data.length || data[at] != part.letter || data[at + 1] != '=') {
            return false;
        }
        int next = lineEnd();
        parts.add(part, data, at + 2, Lines.textEnd(data, at + 2, next));
        at = next;
        return true;
    }

    private int lineEnd() {
        int next = Lines.next(data, at, data.length);
        return next < 0 ? data.length : next;
    }
}
