package dev.weir.engine.protocol.dnp3;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of each kind of point. */
final class Layouts {
    /** A field of so many bits, least significant first. Its kind is 'u'nsigned, 's'igned or 'f'loating. */
    record Field(String name, char kind, int bits) {}

    private static final String COMMON = "online:u1 restart:u1 comm_lost:u1 remote_forced:u1 local_forced:u1 ";
    private static final String BINARY = COMMON + "chatter_filter:u1 reserved:u1 state:u1";
    private static final String DOUBLE_BIT = COMMON + "chatter_filter:u1 state:u2";
    private static final String OUTPUT = COMMON + "reserved0:u1 reserved1:u1 state:u1";
    private static final String COUNTER = COMMON + "rollover:u1 discontinuity:u1 reserved0:u1";
    private static final String ANALOG = COMMON + "over_range:u1 reference_err:u1 reserved0:u1";
    private static final String TIME = " timestamp:u48";
    private static final String RELATIVE = " relative_time_ms:u16";
    private static final String CONTROL =
            "op_type:u4 qu:u1 cr:u1 tcc:u2 count:u8 ontime:u32 offtime:u32 status_code:u7 reserved:u1";
    private static final String COMMANDED = "status_code:u7 commanded_state:u1";
    private static final List<String> VALUES = List.of(" value:s32", " value:s16", " value:f32", " value:f64");
    private static final List<String> COUNTS = List.of(" count:u32", " count:u16");
    private static final int FIRST_STRING_GROUP = 110;
    private static final int LAST_STRING_GROUP = 113;
    private static final Map<Integer, List<Field>> ALL = new HashMap<>();

    static {
        declareBinaries();
        declareCounters();
        declareAnalogs();
        group(50, TIME, TIME + " interval:u32", TIME, TIME + " interval_count:u32 interval_units:u8");
        group(51, TIME, TIME);
        group(52, "delay_secs:u16", "delay_ms:u16");
        group(60, "", "", "", "");
        group(80, "state:u1");
        group(102, "value:u8");
        put(120, 3, "csq:u32 user_number:u16");
        put(120, 4, "user_number:u16");
        group(121, COMMON + "reserved0:u1 discontinuity:u1 reserved1:u1 association_id:u16 count_value:u32");
    }

    private Layouts() {}

    /** Null for a kind of point that is not known. */
    static @Nullable List<Field> of(int group, int variation) {
        return isString(group) ? List.of() : ALL.get(group << Byte.SIZE | variation);
    }

    static int bits(int group, int variation, List<Field> fields) {
        int bits = isString(group) ? variation * Byte.SIZE : 0;
        for (Field field : fields) {
            bits += field.bits();
        }
        return bits;
    }

    /** In these groups, the variation is the length of a string. */
    private static boolean isString(int group) {
        return group >= FIRST_STRING_GROUP && group <= LAST_STRING_GROUP;
    }

    private static void declareBinaries() {
        group(1, "state:u1", BINARY);
        group(2, "state:u8", BINARY + TIME, BINARY + " timestamp:u16");
        group(3, "state:u2", DOUBLE_BIT);
        group(4, DOUBLE_BIT, DOUBLE_BIT + TIME, DOUBLE_BIT + RELATIVE);
        group(10, "state:u1", OUTPUT);
        group(11, OUTPUT, OUTPUT + TIME);
        group(12, CONTROL, CONTROL, "point:u1");
        group(13, COMMANDED, COMMANDED + TIME);
    }

    /** Each counter comes in 32 and in 16 bits, and then again as a difference. */
    private static void declareCounters() {

        for (int i = 0; i < 4; i++) {
            String count = COUNTS.get(i % 2);
            put(20, 1 + i, COUNTER + count);
            put(20, 5 + i, count);
            put(21, 9 + i, count);
            for (int group = 21; group <= 23; group++) {
                put(group, 1 + i, COUNTER + count);
                put(group, 5 + i, COUNTER + count + TIME);
            }
        }
    }

    private static void declareAnalogs() {
        for (int i = 0; i < VALUES.size(); i++) {
            String value = VALUES.get(i);
            boolean whole = i < 2;
            int event = whole ? 1 + i : 3 + i;
            for (int group : List.of(32, 33, 42)) {
                put(group, event, ANALOG + value);
                put(group, event + 2, ANALOG + value + TIME);
            }
            String commanded = "status_code:u7 reserved0:u1" + value.replace("value", "commanded_value");
            put(43, event, commanded);
            put(43, event + 2, commanded + TIME);
            put(30, event, ANALOG + value);
            put(31, whole ? 1 + i : 5 + i, ANALOG + value);
            put(40, 1 + i, ANALOG + value);
            put(41, 1 + i, value + " control_status:u8");
            if (whole) {
                put(30, 3 + i, value);
                put(31, 3 + i, ANALOG + value + TIME);
                put(31, 5 + i, value);
            }
        }
        group(34, "deadband_value:u16", "deadband_value:u32", "deadband_value:f32");
    }

    /** Declares a group's variations from 1 on. */
    private static void group(int group, String... variations) {
        for (int i = 0; i < variations.length; i++) {
            put(group, i + 1, variations[i]);
        }
    }

    private static void put(int group, int variation, String layout) {
        List<Field> fields = new ArrayList<>();
        for (String word : layout.split(" ", -1)) {
            int colon = word.indexOf(':');
            if (colon > 0) {
                fields.add(new Field(
                        word.substring(0, colon), word.charAt(colon + 1), Integer.parseInt(word.substring(colon + 2))));
            }
        }
        ALL.put(group << Byte.SIZE | variation, fields);
    }
}
