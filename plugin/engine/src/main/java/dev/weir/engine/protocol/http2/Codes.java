package dev.weir.engine.protocol.http2;

import com.google.common.base.CaseFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The numbers of RFC 9113 and their names. */
final class Codes {
    static final int DATA = 0;
    static final int HEADERS = 1;
    static final int PRIORITY = 2;
    static final int RESET = 3;
    static final int SETTINGS = 4;
    static final int PUSH_PROMISE = 5;
    static final int PING = 6;
    static final int GO_AWAY = 7;
    static final int WINDOW_UPDATE = 8;
    static final int CONTINUATION = 9;

    static final List<String> FRAME_TYPES =
            words("DATA HEADERS PRIORITY RST_STREAM SETTINGS PUSH_PROMISE PING GOAWAY WINDOW_UPDATE CONTINUATION");

    static final List<String> ERRORS = words("NO_ERROR PROTOCOL_ERROR INTERNAL_ERROR FLOW_CONTROL_ERROR "
            + "SETTINGS_TIMEOUT STREAM_CLOSED FRAME_SIZE_ERROR REFUSED_STREAM CANCEL COMPRESSION_ERROR CONNECT_ERROR "
            + "ENHANCE_YOUR_CALM INADEQUATE_SECURITY HTTP_1_1_REQUIRED");

    static final List<String> SETTING_NAMES = words("0 SETTINGS_HEADER_TABLE_SIZE SETTINGS_ENABLE_PUSH "
            + "SETTINGS_MAX_CONCURRENT_STREAMS SETTINGS_INITIAL_WINDOW_SIZE SETTINGS_MAX_FRAME_SIZE "
            + "SETTINGS_MAX_HEADER_LIST_SIZE 7 SETTINGS_ENABLE_CONNECT_PROTOCOL SETTINGS_NO_RFC7540_PRIORITIES");

    private Codes() {}

    static Map<String, Long> symbols(List<String> names) {
        Map<String, Long> symbols = new HashMap<>();
        names.forEach(name -> symbols.put(name, (long) symbols.size()));
        return symbols;
    }

    /** A code's name as logs spell it, without underscores; its number if it has none. */
    static String logName(List<String> names, long code) {
        return code < names.size() ? names.get((int) code).replace("_", "") : Long.toString(code);
    }

    /** Logs spell the error that resets one stream in mixed case. */
    static String resetName(long code) {
        return code < ERRORS.size()
                ? CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, ERRORS.get((int) code))
                : Long.toString(code);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
