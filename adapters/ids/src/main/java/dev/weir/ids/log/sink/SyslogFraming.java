package dev.weir.ids.log.sink;

import com.google.common.primitives.Bytes;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Puts the header of RFC 3164 in front of a record, as the C library's syslog does. */
final class SyslogFraming implements DatagramDestination.Framing {
    /** In the order of their codes. */
    private static final List<String> FACILITIES = List.of(("kern user mail daemon auth syslog lpr news uucp cron"
                    + " authpriv ftp ntp audit alert clock local0 local1 local2 local3 local4 local5 local6 local7")
            .split(" ", -1));

    private static final List<String> LEVELS =
            List.of("emergency", "alert", "critical", "error", "warning", "notice", "info", "debug");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss", Locale.ENGLISH);

    private final int priority;
    private final String tag;
    private final Clock clock;

    SyslogFraming(Settings options, Clock clock) {
        this.priority = code(options, "facility", "local0", FACILITIES) * LEVELS.size()
                + code(options, "level", "info", LEVELS);
        this.tag = options.text("identity").orElse("suricata") + "["
                + ProcessHandle.current().pid() + "]: ";
        this.clock = clock;
    }

    @Override
    public byte[] frame(RecordBlock block, int record) {
        String header = "<" + priority + ">" + TIME.format(ZonedDateTime.now(clock)) + " " + tag;
        return Bytes.concat(header.getBytes(StandardCharsets.UTF_8), block.message(record));
    }

    private static int code(Settings options, String key, String fallback, List<String> names) {
        int code = names.indexOf(options.text(key).orElse(fallback).toLowerCase(Locale.ROOT));
        if (code < 0) {
            throw new SettingException(options, key, "expected one of " + String.join(", ", names));
        }
        return code;
    }
}
