package dev.weir.engine.protocol.enip;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** One CIP request or reply, and those that it holds if it is a packet of several services. */
final class CipMessage {
    static final int CLASS = 0x20;
    static final int INSTANCE = 0x24;
    static final int ATTRIBUTE = 0x30;
    /** No type of path segment, but collected like one. */
    static final int EXTENDED_STATUS = -1;

    private static final int REPLY = 0x80;
    private static final int WIDTH_BITS = 0x03;
    private static final int GET_ATTRIBUTE_LIST = 3;
    private static final int SET_ATTRIBUTE_LIST = 4;
    private static final int SEVERAL_SERVICES = 10;
    private static final CodeTable SEGMENTS = new CodeTable("0x20=class 0x24=instance 0x30=attribute");

    final int from;
    final int to;
    final int service;
    final List<CipMessage> parts = new ArrayList<>();
    long status = Row.ABSENT;
    private byte[] extendedStatus = {};
    private final List<Segment> path = new ArrayList<>();
    private final List<Segment> listed = new ArrayList<>();

    private record Segment(int type, long value) {}

    CipMessage(FieldCursor in, boolean outermost) {
        from = in.at();
        to = in.to;
        int first = in.u8();
        service = first & ~REPLY;
        if ((first & REPLY) != 0) {
            status = in.skip(1).u8();
            extendedStatus = in.bytes(2L * in.u8());
            if (extendedStatus.length == 2) {
                listed.add(new Segment(EXTENDED_STATUS, Bytes.u16le(extendedStatus, 0)));
            }
        } else {
            readPath(in.slice(2L * in.u8()));
            readAttributeList(in);
        }
        if (service == SEVERAL_SERVICES && outermost && in.remaining() > 0) {
            readParts(in.slice(in.remaining()));
        }
    }

    private void readPath(FieldCursor in) {
        while (in.remaining() > 0) {
            int type = in.u8();
            if (!SEGMENTS.has(type & ~WIDTH_BITS)) {
                return;
            }
            int width = 1 << (type & WIDTH_BITS);
            path.add(new Segment(type & ~WIDTH_BITS, in.skip(width > 1 ? 1 : 0).number(width)));
        }
    }

    /** In a list that sets attributes, only the first can be found without knowing their lengths. */
    private void readAttributeList(FieldCursor in) {
        if (service == GET_ATTRIBUTE_LIST || service == SET_ATTRIBUTE_LIST) {
            int count = Math.min(in.u16(), service == SET_ATTRIBUTE_LIST ? 1 : Integer.MAX_VALUE);
            for (int i = 0; i < count && in.remaining() >= 2; i++) {
                listed.add(new Segment(ATTRIBUTE, in.u16()));
            }
        }
    }

    private void readParts(FieldCursor in) {
        FieldCursor offsets = in.slice(2L * in.u16());
        int start = offsets.u16();
        while (!offsets.isOverrun() && start >= in.at() - in.from) {
            int end = offsets.remaining() > 0 ? offsets.u16() : in.to - in.from;
            FieldCursor part = in.seek(start).slice((long) end - start);
            if (part.remaining() == 0) {
                return;
            }
            parts.add(new CipMessage(part, false));
            start = end;
        }
    }

    /** Adds the values of this message's path segments of one type. */
    void collect(int type, List<Long> values) {
        for (List<Segment> segments : List.of(path, listed)) {
            for (Segment segment : segments) {
                if (segment.type() == type) {
                    values.add(segment.value());
                }
            }
        }
    }

    void describe(RecordWriter record) {
        record.text("service", EnipCodes.name(EnipCodes.SERVICES, service));
        if (status != Row.ABSENT) {
            record.text("status", EnipCodes.name(EnipCodes.OUTCOMES, status));
        }
        if (extendedStatus.length > 0) {
            record.text("status_extended", HexFormat.of().formatHex(extendedStatus));
        }
        if (!path.isEmpty()) {
            describePath(record);
        }
        if (!parts.isEmpty()) {
            record.beginArray("multiple");
            for (CipMessage part : parts) {
                record.beginObject();
                part.describe(record);
                record.endObject();
            }
            record.endArray();
        }
    }

    private void describePath(RecordWriter record) {
        long objectClass = Row.ABSENT;
        record.beginArray("path");
        for (Segment segment : path) {
            record.beginObject();
            record.text("segment_type", SEGMENTS.name(segment.type()));
            record.number("value", segment.value());
            record.endObject();
            objectClass = segment.type() == CLASS ? segment.value() : objectClass;
        }
        record.endArray();
        if (objectClass != Row.ABSENT) {
            record.text("class_name", EnipCodes.name(EnipCodes.CLASSES, objectClass));
        }
    }
}
