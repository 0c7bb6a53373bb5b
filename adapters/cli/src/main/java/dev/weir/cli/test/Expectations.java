package dev.weir.cli.test;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Longs;
import dev.weir.ids.rule.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What an expect.yaml asks of the alerts.
 *
 * @param allowsOthers whether rules that are not listed may fire
 */
record Expectations(SortedMap<Long, Count> bySid, boolean allowsOthers) {
    private static final List<String> KEYS = List.of("alerts", "others", "rules", "capture", "args");
    private static final Pattern HEADING = Pattern.compile("alerts\\s*:\\s*(#.*)?");
    private static final Pattern ENTRY = Pattern.compile("(\\s+)[\"']?(\\d{1,18})[\"']?\\s*:\\s*([^#]*?)\\s*(?:#.*)?");

    static Expectations of(CaseFile file) throws InputException {
        for (Map.Entry<String, JsonNode> entry : file.root().properties()) {
            if (!KEYS.contains(entry.getKey())) {
                throw file.problem("unknown key '" + entry.getKey() + "'; the keys are " + String.join(", ", KEYS));
            }
        }
        JsonNode alerts = file.root().path("alerts");
        if (!alerts.isObject() && !alerts.isMissingNode() && !alerts.isNull()) {
            throw file.problem("under 'alerts', expected lines of the form 'SID: COUNT'");
        }
        SortedMap<Long, Count> bySid = new TreeMap<>();
        for (Map.Entry<String, JsonNode> entry : alerts.properties()) {
            Long sid = Longs.tryParse(entry.getKey());
            Count count = Count.parse(entry.getValue().asText());
            if (sid == null || count == null || bySid.put(sid, count) != null) {
                throw file.problem(
                        "at '" + entry.getKey() + "', expected a new sid and a count such as 0, 2, 1+ or 2-5");
            }
        }
        String others = file.root().path("others").asText("none");
        if (!others.equals("none") && !others.equals("any")) {
            throw file.problem("'others' takes none or any, not '" + others + "'");
        }
        return new Expectations(bySid, others.equals("any"));
    }

    /** The file's text with the counts that no longer hold replaced and new sids added. All else stays as written. */
    String update(CaseFile file, SortedMap<Long, Long> fired, Map<Long, String> messages) throws InputException {
        List<String> lines = new ArrayList<>(file.text().lines().toList());
        int at = IntStream.range(0, lines.size())
                .filter(i -> HEADING.matcher(lines.get(i)).matches())
                .findFirst()
                .orElse(lines.size());
        if (at == lines.size()) {
            if (file.root().has("alerts")) {
                throw file.problem("--update needs 'alerts:' on a line of its own, with one sid a line below it");
            }
            lines.add("alerts:");
        }
        String indent = "  ";
        for (int i = at + 1; i < lines.size() && lines.get(i).matches("(?s)([\\s#].*)?"); i++) {
            Matcher entry = ENTRY.matcher(lines.get(i));
            if (entry.matches()) {
                lines.set(i, corrected(lines.get(i), entry, fired));
                indent = entry.group(1);
                at = i;
            }
        }
        for (Map.Entry<Long, Long> rule : fired.entrySet()) {
            if (!bySid.containsKey(rule.getKey()) && (!allowsOthers || bySid.isEmpty())) {
                String message = messages.getOrDefault(rule.getKey(), "")
                        .replaceAll("[^\\p{L}\\p{N}\\p{Graph}]+", " ")
                        .strip();
                lines.add(
                        ++at,
                        indent + rule.getKey() + ": " + rule.getValue() + (message.isEmpty() ? "" : "  # " + message));
            }
        }
        String newline = file.text().contains("\r\n") ? "\r\n" : "\n";
        return String.join(newline, lines) + newline;
    }

    private String corrected(String line, Matcher entry, Map<Long, Long> fired) {
        long sid = Long.parseLong(entry.group(2));
        long alerts = fired.getOrDefault(sid, 0L);
        Count count = bySid.get(sid);
        return count == null || count.allows(alerts)
                ? line
                : line.substring(0, entry.start(3)) + alerts + line.substring(entry.end(3));
    }
}
