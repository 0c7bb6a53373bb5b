package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Settings;
import dev.weir.ids.log.stats.StatsTimer;
import java.util.Map;
import java.util.TreeMap;

/** Writes the counters as one record, with an object for each part of their dotted names. */
final class StatsRecords {
    private final Envelope envelope;
    private final boolean deltas;
    private final boolean showsZeroes;
    private Map<String, Long> previous = Map.of();

    /** A part of a name, with a value of its own if it is a counter's last. */
    private static final class Branch {
        final Map<String, Branch> branches = new TreeMap<>();
        final Map<String, Long> values = new TreeMap<>();
    }

    StatsRecords(Settings options, Envelope envelope) {
        this.envelope = envelope;
        deltas = options.flag("deltas", false);
        showsZeroes = options.flag("null-values", true);
    }

    void write(StatsTimer.Reading reading) {
        Branch root = new Branch();
        reading.counters().forEach((name, value) -> add(root, name, value));
        previous = reading.counters();
        RecordWriter record = envelope.beginAt(reading.micros(), Settings.DEFAULTS);
        record.text("event_type", "stats");
        record.beginObject("stats");
        record.number("uptime", reading.uptimeSeconds());
        write(root, record);
        record.endObject();
        envelope.end("");
    }

    private void add(Branch root, String name, long value) {
        if (value == 0 && !showsZeroes) {
            return;
        }
        String[] parts = name.split("\\.", -1);
        Branch branch = root;
        for (int i = 0; i < parts.length - 1; i++) {
            branch = branch.branches.computeIfAbsent(parts[i], part -> new Branch());
        }
        branch.values.put(parts[parts.length - 1], value);
        if (deltas) {
            branch.values.put(parts[parts.length - 1] + "_delta", value - previous.getOrDefault(name, 0L));
        }
    }

    private static void write(Branch branch, RecordWriter record) {
        // A counter may share its name with a group of others, but a member may not.
        branch.values.forEach(
                (name, value) -> record.number(branch.branches.containsKey(name) ? name + "_total" : name, value));
        branch.branches.forEach((name, inner) -> {
            record.beginObject(name);
            write(inner, record);
            record.endObject();
        });
    }
}
