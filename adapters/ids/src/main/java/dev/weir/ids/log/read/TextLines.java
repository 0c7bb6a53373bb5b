package dev.weir.ids.log.read;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.model.ByteString;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the logs that are text, a line at a time. Each line shows its own format. */
final class TextLines {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern ID = Pattern.compile("\\[(\\d{1,10}):(\\d{1,10}):\\d{1,10}] ");
    private static final Pattern ENDS = Pattern.compile("\\{([^{}\\s]+)} (\\S+) -> (\\S+)");
    private static final Pattern RANK =
            Pattern.compile("(?:\\[Classification: ([^\\[\\]]{0,200})] ?)?\\[Priority: (\\d{1,9})]");
    private static final Pattern FULL_ENDS = Pattern.compile("(\\d\\d/\\S++) (\\S++) -> (\\S++)");
    private static final Pattern IP_HEADER = Pattern.compile("(\\S++) TTL:\\d.*");

    /** The headers, references and dumps that Snort puts around its alerts. */
    private static final Pattern FILLER = Pattern.compile(
            "(?s)(?:\\S++ TTL:|\\S{8} Seq: |Len: |Type:|TCP Options|IP Options|Frag Offset|\\[Xref |\\[AppID|\\p{XDigit}{2}[ :]|[-=+ ]{8}|snort\\.\\w++\\[).*");

    private final Consumer<LoggedAlert> alerts;
    private final CsvLines csv;

    // An alert of alert_full, whose lines are still coming.
    private LoggedAlert.@Nullable Signature begun;
    private @Nullable Matcher begunEnds;

    TextLines(List<String> csvFields, Consumer<LoggedAlert> alerts) {
        this.alerts = alerts;
        csv = new CsvLines(csvFields);
    }

    /** Returns whether the line, which has no blanks around it, was understood. */
    boolean take(String line) {
        if (begun != null && continueFull(begun, line)) {
            return true;
        }
        boolean unfinished = isUnfinished();
        begun = null;
        begunEnds = null;
        return (line.isEmpty() || takeJson(line) || takeFast(line) || takeOther(line)) && !unfinished;
    }

    boolean isUnfinished() {
        return begun != null;
    }

    private boolean takeOther(String line) {
        return give(csv.read(line))
                || csv.takeHeading(line)
                || FILLER.matcher(line).matches();
    }

    private boolean takeJson(String line) {
        int start = line.indexOf('{');
        if (start < 0 || !line.endsWith("}")) {
            return false;
        }
        // Most of an EVE log is not alerts, and need not be parsed.
        if (line.contains("\"event_type\":\"") && !line.contains("\"event_type\":\"alert\"")) {
            return true;
        }
        try {
            JsonNode record = JSON.readTree(line.substring(start));
            return !record.path("event_type").asText("alert").equals("alert") || give(NamedFields.read(record));
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    /** Also takes syslog's form, and the first line of alert_full. A message may hold anything, so the ends come last. */
    private boolean takeFast(String line) {
        Matcher id = ID.matcher(line);
        if (!id.find()) {
            return false;
        }
        String rest = line.substring(id.end());
        int brace = rest.lastIndexOf('{');
        Matcher ends = ENDS.matcher(rest.substring(Math.max(brace, 0)));
        boolean addressed = ends.matches();
        int raw = rest.lastIndexOf("[**] [Raw pkt:");
        if (!addressed && raw < 0) {
            begun = line.startsWith("[**]") && line.endsWith("[**]") ? signature(id, rest) : null;
            return begun != null;
        }
        return give(new LoggedAlert(
                Times.millis(line.substring(0, line.indexOf(' '))),
                signature(id, rest.substring(0, addressed ? brace : raw)),
                addressed ? Ends.parse(ends.group(1), ends.group(2), ends.group(3)) : Ends.NONE,
                "",
                ByteString.EMPTY));
    }

    private static LoggedAlert.Signature signature(Matcher id, String text) {
        MatchResult rank =
                RANK.matcher(text).results().reduce((earlier, later) -> later).orElse(null);
        String message =
                text.substring(0, rank == null ? text.length() : rank.start()).strip();
        message = message.endsWith("[**]")
                ? message.substring(0, message.length() - "[**]".length()).strip()
                : message;
        boolean quoted = message.length() > 1 && message.startsWith("\"") && message.endsWith("\"");
        return ranked(
                Long.parseLong(id.group(1)),
                Long.parseLong(id.group(2)),
                quoted ? message.substring(1, message.length() - 1) : message,
                rank);
    }

    private static LoggedAlert.Signature ranked(long gid, long sid, String message, @Nullable MatchResult rank) {
        return rank == null
                ? new LoggedAlert.Signature(gid, sid, message, "", 0)
                : new LoggedAlert.Signature(
                        gid, sid, message, Objects.toString(rank.group(1), ""), Integer.parseInt(rank.group(2)));
    }

    private boolean continueFull(LoggedAlert.Signature rule, String line) {
        if (begunEnds != null) {
            Matcher header = IP_HEADER.matcher(line);
            Ends ends = Ends.parse(header.matches() ? header.group(1) : "IP", begunEnds.group(2), begunEnds.group(3));
            give(new LoggedAlert(Times.millis(begunEnds.group(1)), rule, ends, "", ByteString.EMPTY));
            begun = null;
            return false;
        }
        Matcher rank = RANK.matcher(line);
        Matcher ends = FULL_ENDS.matcher(line);
        if (rank.lookingAt()) {
            begun = ranked(rule.gid(), rule.sid(), rule.message(), rank);
            return true;
        }
        begunEnds = ends.matches() ? ends : null;
        return begunEnds != null;
    }

    private boolean give(@Nullable LoggedAlert alert) {
        if (alert != null) {
            alerts.accept(alert);
        }
        return alert != null;
    }
}
