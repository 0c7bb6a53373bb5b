package dev.weir.engine.protocol.sip;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.RecordWriter;

/** Writes the {@code sdp} object from a message's last parts, which are the lines of its description. */
final class SdpRecord {
    private SdpRecord() {}

    static void write(Parts parts, RecordWriter record) {
        int place = parts.find(SdpPart.ORIGIN, 0);
        if (place < 0) {
            return;
        }
        record.beginObject("sdp");
        while (place < parts.count()) {
            boolean ofSession = groupAt(parts, place).isEmpty();
            place = ofSession ? writeMember(parts, place, record) : writeGroup(parts, place, record);
        }
        record.endObject();
    }

    private static int writeGroup(Parts parts, int first, RecordWriter record) {
        String group = groupAt(parts, first);
        record.beginArray(group);
        int place = first;
        while (groupAt(parts, place).equals(group)) {
            record.beginObject();
            do {
                place = writeMember(parts, place, record);
            } while (groupAt(parts, place).equals(group) && parts.kind(place) != parts.kind(first));
            record.endObject();
        }
        record.endArray();
        return place;
    }

    private static int writeMember(Parts parts, int first, RecordWriter record) {
        SdpPart part = (SdpPart) parts.kind(first);
        if (!part.repeats()) {
            record.text(part.member, parts.data(), parts.from(first), parts.to(first));
            return first + 1;
        }
        record.beginArray(part.member);
        int place = first;
        for (; place < parts.count() && parts.kind(place) == part; place++) {
            record.item(parts.data(), parts.from(place), parts.to(place));
        }
        record.endArray();
        return place;
    }

    private static String groupAt(Parts parts, int place) {
        return place < parts.count() ? ((SdpPart) parts.kind(place)).group() : "";
    }
}
