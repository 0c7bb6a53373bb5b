package dev.weir.ids.log.read;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the cells of alert_csv's lines. */
final class CsvLines {
    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};

    private List<String> fields;

    CsvLines(List<String> fields) {
        this.fields = fields;
    }

    /** Snort writes no heading, but if someone has added one, it names the fields from here on. */
    boolean takeHeading(String line) {
        for (char separator : SEPARATORS) {
            List<String> cells = cells(line, separator);
            if ((cells.contains("rule") || cells.contains("sid"))
                    && cells.stream().allMatch(cell -> cell.matches("[a-z0-9_]+"))) {
                fields = cells;
                return true;
            }
        }
        return false;
    }

    /** Null unless the line has a cell for each field, and names a rule. */
    @Nullable
    LoggedAlert read(String line) {
        for (char separator : SEPARATORS) {
            List<String> cells = cells(line, separator);
            if (cells.size() == fields.size()) {
                ObjectNode record = JsonNodeFactory.instance.objectNode();
                for (int i = 0; i < cells.size(); i++) {
                    record.put(fields.get(i), cells.get(i));
                }
                return NamedFields.read(record);
            }
        }
        return null;
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            if (next == '"') {
                quoted = !quoted;
                cell.append(quoted && i > 0 && line.charAt(i - 1) == '"' ? "\"" : "");
            } else if (next == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(next);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }
}
