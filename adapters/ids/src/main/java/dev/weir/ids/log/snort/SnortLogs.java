package dev.weir.ids.log.snort;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.Output;
import dev.weir.ids.log.sink.Framing;
import dev.weir.ids.log.sink.LogEnvironment;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.Sinks;
import dev.weir.ids.rule.Spelling;
import dev.weir.ids.snort.Stock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the options of one of Snort's logs, and plans its opening. */
public final class SnortLogs {
    public static final List<String> NAMES =
            List.of("alert_fast", "alert_full", "alert_csv", "alert_json", "alert_syslog", "unified2");

    private static final String DEFAULT_FIELDS =
            "timestamp pkt_num proto pkt_gen pkt_len dir src_ap dst_ap rule action";
    private static final Map<String, String> SYSLOG =
            Map.of("filetype", "syslog", "identity", "snort", "facility", "auth");

    private SnortLogs() {}

    public static Sinks.Plan<Output> plan(String name, Settings options, LogEnvironment environment) {
        if (name.equals("unified2")) {
            String base = options.text("filename").orElse("unified2.log");
            Settings named = new Overlay(
                    Settings.of(Map.of("filename", options.flag("nostamp", false) ? base : base + ".%s")), options);
            Sinks.Plan<Sink> sink = Sinks.plan(named, base, environment, Framing.TYPE_AND_LENGTH);
            long sensor = options.number("sensor-id", 0);
            List<String> classes = options.list("classes");
            return () -> new Unified2Log(sink.open(), (int) sensor, classes.isEmpty() ? Stock.CLASS_ORDER : classes);
        }
        Settings defaults = Settings.of(name.equals("alert_syslog") ? SYSLOG : Map.of());
        Sinks.Plan<Sink> sink = Sinks.plan(new Overlay(options, defaults), name + ".txt", environment);
        ZoneId zone = options.flag("utc", false)
                ? ZoneOffset.UTC
                : environment.clock().getZone();
        boolean year = options.flag("show-year", false);
        TextLog.Form form = form(name, options);
        return () -> new TextLog(sink.open(), () -> new Event(zone, year), form);
    }

    private static TextLog.Form form(String name, Settings options) {
        AlertLines lines = new AlertLines(options.flag("snort2", false), options.flag("packet", false));
        return switch (name) {
            case "alert_fast" -> lines::fast;
            case "alert_full" -> lines::full;
            case "alert_syslog" -> lines::syslog;
            case "alert_csv" ->
                new Columns(fields(options), options.text("separator").orElse(", "))::csv;
            default -> new Columns(fields(options), ", ")::json;
        };
    }

    private static List<String> fields(Settings options) {
        List<String> written = options.list("fields");
        List<String> names = Splitter.on(CharMatcher.whitespace().or(CharMatcher.is(',')))
                .omitEmptyStrings()
                .splitToList(written.isEmpty() ? DEFAULT_FIELDS : String.join(" ", written));
        for (String name : names) {
            if (!Columns.NAMES.contains(name)) {
                throw new SettingException(
                        options, "fields", "unknown field '" + name + "'" + Spelling.suggest(name, Columns.NAMES));
            }
        }
        return names;
    }

    /** Settings that fall back on others. */
    private record Overlay(Settings first, Settings second) implements Settings {
        @Override
        public Optional<String> text(String key) {
            return first.text(key).or(() -> second.text(key));
        }

        @Override
        public List<String> children(String key) {
            return (first.children(key).isEmpty() ? second : first).children(key);
        }

        @Override
        public String origin(String key) {
            return (first.text(key).isPresent() ? first : second).origin(key);
        }
    }
}
