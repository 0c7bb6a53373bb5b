package dev.weir.engine.protocol.dnp3;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.List;

/** One application message, put together from the segments of one direction. */
final class Dnp3Message extends Transaction {
    static final CodeTable FUNCTIONS = new CodeTable("confirm read write select operate direct_operate"
            + " direct_operate_nr immed_freeze immed_freeze_nr freeze_clear freeze_clear_nr freeze_at_time"
            + " freeze_at_time_nr cold_restart warm_restart initialize_data initialize_appl start_appl stop_appl"
            + " save_config enable_unsolicited disable_unsolicited assign_class delay_measure record_current_time"
            + " open_file close_file delete_file get_file_info authenticate_file abort_file activate_config"
            + " authenticate_req authenticate_err 129=response unsolicited_response authenticate_resp");

    /** From the most significant bit of the first byte down. */
    static final List<String> INDICATORS = List.of(
            "device_restart",
            "device_trouble",
            "local_control",
            "need_time",
            "class_3_events",
            "class_2_events",
            "class_1_events",
            "all_stations",
            "reserved_1",
            "reserved_2",
            "config_corrupt",
            "already_executing",
            "event_buffer_overflow",
            "parameter_error",
            "object_unknown",
            "no_func_code_support");

    static final int FIRST_INDICATOR = 0x8000;

    private static final int UNSOLICITED_RESPONSE = 130;

    final ByteBuilder bytes = new ByteBuilder();
    final List<DataObject> objects = new ArrayList<>();
    private final Direction way;
    private final int linkControl;
    private final int destination;
    private final int source;
    private boolean ended;
    private boolean decoded;

    /** The cursor stands at the control byte of the first frame. */
    Dnp3Message(Direction way, FieldCursor link) {
        this.way = way;
        linkControl = link.u8();
        destination = link.u16();
        source = link.u16();
    }

    int function() {
        return contents().skip(1).u8();
    }

    int indicators() {
        return way == TO_SERVER ? 0 : contents().skip(2).u16();
    }

    private FieldCursor contents() {
        return new FieldCursor(bytes.data(), 0, bytes.length());
    }

    void end() {
        ended = true;
        touch(way);
    }

    void decode(long maxObjects, long maxPoints) {
        FieldCursor in = contents().littleEndian(true).skip(way == TO_SERVER ? 2 : 4);
        String flaw = null;
        while (in.remaining() > 0 && flaw == null) {
            if (objects.size() >= maxObjects) {
                flaw = "too_many_objects";
                break;
            }
            DataObject object = new DataObject(in);
            objects.add(object);
            if (object.hasReservedRange()) {
                return;
            } else if (object.count > maxPoints) {
                flaw = "too_many_points";
            } else if (!object.takePoints(in)) {
                flaw = "unknown_object";
            }
        }
        decoded = flaw == null && !in.isOverrun();
        if (!decoded) {
            raise(flaw == null ? "malformed" : flaw);
        }
    }

    @Override
    public int progress(Direction direction) {
        return ended ? 1 : 0;
    }

    @Override
    public boolean isComplete(Direction direction) {
        return ended;
    }

    @Override
    public boolean travels(Direction direction) {
        return direction == way;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("dnp3");
        record.beginObject(way == TO_SERVER ? "request" : "response");
        describeMembers(record);
        record.endObject();
        record.endObject();
    }

    @Override
    public void log(TransactionLog log) {
        RecordWriter record = log.begin("dnp3");
        record.beginObject("dnp3");
        describeMembers(record);
        record.endObject();
        log.end();
    }

    private void describeMembers(RecordWriter record) {
        record.text(
                "type",
                way == TO_SERVER
                        ? "request"
                        : function() == UNSOLICITED_RESPONSE ? "unsolicited_response" : "response");
        describeControl(linkControl, List.of("dir", "pri", "fcb", "fcv"), "function_code", record);
        record.number("src", source);
        record.number("dst", destination);
        record.beginObject("application");
        describeControl(contents().u8(), List.of("fir", "fin", "con", "uns"), "sequence", record);
        record.number("function_code", function());
        if (!objects.isEmpty()) {
            record.beginArray("objects");
            objects.forEach(object -> object.describe(record));
            record.endArray();
        }
        record.flag("complete", decoded);
        record.endObject();
        if (way == TO_CLIENT) {
            describeIndicators(record);
        }
    }

    private void describeIndicators(RecordWriter record) {
        record.beginObject("iin");
        if (indicators() != 0) {
            record.beginArray("indicators");
            for (int i = 0; i < INDICATORS.size(); i++) {
                if ((indicators() & FIRST_INDICATOR >> i) != 0) {
                    record.item(INDICATORS.get(i));
                }
            }
            record.endArray();
        }
        record.endObject();
    }

    /** A control byte is four flags and a number. */
    private static void describeControl(int control, List<String> flags, String number, RecordWriter record) {
        record.beginObject("control");
        for (int i = 0; i < flags.size(); i++) {
            record.flag(flags.get(i), (control & 0x80 >> i) != 0);
        }
        record.number(number, control & 0x0F);
        record.endObject();
    }
}
