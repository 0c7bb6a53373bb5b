package dev.weir.engine.protocol.dnp3;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.FieldCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object's header, and where its points are. */
final class DataObject {
    private static final int LAST_INDEX_PREFIX = 3;
    private static final int LAST_SPAN_CODE = 5;
    private static final int ALL_POINTS = 6;
    private static final int LAST_COUNT_CODE = 9;
    private static final int FREE_FORMAT = 11;

    final int group;
    final int variation;
    final long count;
    private final int qualifier;
    private final int prefixCode;
    private final int rangeCode;
    private long start;
    private long stop;
    private @Nullable FieldCursor points;

    DataObject(FieldCursor in) {
        group = in.u8();
        variation = in.u8();
        qualifier = in.u8();
        prefixCode = qualifier >> 4 & 0x07;
        rangeCode = qualifier & 0x0F;
        if (rangeCode <= LAST_SPAN_CODE) {
            start = in.number(width(rangeCode));
            stop = in.number(width(rangeCode));
            count = stop - start + 1 & 0xFFFFFFFFL;
        } else if (rangeCode > ALL_POINTS && rangeCode <= LAST_COUNT_CODE) {
            count = in.number(width(rangeCode - 1));
        } else {
            count = rangeCode == FREE_FORMAT ? in.u8() : 0;
        }
    }

    /** Codes come in threes, for one, two and four bytes. */
    private static int width(int code) {
        return 1 << code % 3;
    }

    /** Nothing after such a range can be read. */
    boolean hasReservedRange() {
        return rangeCode > LAST_COUNT_CODE && rangeCode != FREE_FORMAT;
    }

    /** Steps over the points. Returns false if their length is not known. */
    boolean takePoints(FieldCursor in) {
        if (variation == 0 || count == 0) {
            return true;
        }
        if (prefixCode > LAST_INDEX_PREFIX) {
            for (long i = 0; i < count && !in.isOverrun(); i++) {
                in.skip(in.number(prefixLength()));
            }
            return true;
        }
        List<Layouts.Field> fields = Layouts.of(group, variation);
        if (fields == null) {
            return false;
        }
        long bits = Layouts.bits(group, variation, fields) + (long) prefixLength() * Byte.SIZE;
        FieldCursor taken = in.slice((bits * count + Byte.SIZE - 1) / Byte.SIZE);
        points = taken.isOverrun() || fields.isEmpty() ? null : taken;
        return true;
    }

    private int prefixLength() {
        return prefixCode == 0 ? 0 : width(prefixCode - 1);
    }

    void describe(RecordWriter record) {
        record.beginObject();
        record.number("group", group);
        record.number("variation", variation);
        record.number("qualifier", qualifier);
        record.number("prefix_code", prefixCode);
        record.number("range_code", rangeCode);
        record.number("start", start);
        record.number("stop", stop);
        record.number("count", count);
        List<Layouts.Field> fields = Layouts.of(group, variation);
        if (points != null && fields != null) {
            record.beginArray("points");
            describePoints(points, fields, record);
            record.endArray();
        }
        record.endObject();
    }

    private void describePoints(FieldCursor bytes, List<Layouts.Field> fields, RecordWriter record) {
        int bit = 0;
        for (long i = 0; i < count; i++) {
            long prefix = bits(bytes, bit, prefixLength() * Byte.SIZE);
            bit += prefixLength() * Byte.SIZE;
            record.beginObject();
            record.number("prefix", prefix);
            record.number("index", prefixCode == 0 ? start + i : prefix);
            for (Layouts.Field field : fields) {
                describe(field, bits(bytes, bit, field.bits()), record);
                bit += field.bits();
            }
            record.endObject();
        }
    }

    private static void describe(Layouts.Field field, long raw, RecordWriter record) {
        int spare = Long.SIZE - field.bits();
        switch (field.kind()) {
            case 'f' ->
                record.fraction(
                        field.name(), spare == 0 ? Double.longBitsToDouble(raw) : Float.intBitsToFloat((int) raw));
            case 's' -> record.number(field.name(), raw << spare >> spare);
            default -> record.number(field.name(), raw);
        }
    }

    private static long bits(FieldCursor bytes, int first, int count) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            int bit = first + i;
            value |= (long) (bytes.data[bytes.from + bit / Byte.SIZE] >> bit % Byte.SIZE & 1) << i;
        }
        return value;
    }
}
