package dev.weir.cli.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.cli.replay.Words;
import dev.weir.engine.session.Session;
import dev.weir.ids.log.read.Ends;
import dev.weir.ids.log.read.LoggedAlert;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Alerts as columns of numbers, with each text kept once. A million of them take a few megabytes. */
final class AlertTable {
    static final int MOST_ALERTS = 5_000_000;
    private static final int MILLIS = 1000;

    /** Each has one 32-bit number for each alert. The page's script knows them by name. */
    enum Column {
        SECONDS,
        MILLIS,
        RULE,
        PROTOCOL,
        SOURCE,
        SOURCE_PORT,
        DESTINATION,
        DESTINATION_PORT,
        PAYLOAD,
        PAYLOAD_LENGTH
    }

    private final Map<Column, Packed> columns = new EnumMap<>(Column.class);
    private final Map<LoggedAlert.Signature, Integer> rules = new LinkedHashMap<>();
    private final Map<String, Integer> hosts = new LinkedHashMap<>();
    private final Map<String, Integer> protocols = new LinkedHashMap<>();
    private final Payloads payloads = new Payloads();
    private long seen;

    AlertTable() throws IOException {
        for (Column column : Column.values()) {
            columns.put(column, new Packed());
        }
    }

    void add(LoggedAlert alert) {
        if (++seen > MOST_ALERTS) {
            return;
        }
        Ends ends = alert.ends();
        boolean named = !List.of("", Session.FAILED, Session.UNKNOWN).contains(alert.application());
        try {
            put(Column.PAYLOAD, payloads.add(alert.payload(), !rules.containsKey(alert.signature())));
            put(Column.PAYLOAD_LENGTH, alert.payload().length());
            put(Column.SECONDS, (int) (Math.max(0, alert.millis()) / MILLIS));
            put(Column.MILLIS, Math.floorMod(alert.millis(), MILLIS));
            put(Column.RULE, number(rules, alert.signature()));
            put(Column.PROTOCOL, number(protocols, ends.protocol() + (named ? " " + alert.application() : "")));
            put(Column.SOURCE, number(hosts, ends.source().address()));
            put(Column.SOURCE_PORT, ends.source().port());
            put(Column.DESTINATION, number(hosts, ends.destination().address()));
            put(Column.DESTINATION_PORT, ends.destination().port());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long size() {
        return Math.min(seen, MOST_ALERTS);
    }

    /** What the limits left out, in words. */
    List<String> omissions() {
        List<String> notes = new ArrayList<>();
        if (seen > MOST_ALERTS) {
            notes.add("only the first " + MOST_ALERTS + " of " + seen + " alerts are in the page; split the log");
        }
        if (payloads.dropped() > 0) {
            notes.add("the payloads of " + Words.count(payloads.dropped(), "later alert")
                    + " are left out, to keep the page small");
        }
        return notes;
    }

    /** Ends the table, and gives its parts in base64, by name. */
    Map<String, byte[]> finish(String title, List<String> notes) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        Packed texts = new Packed();
        texts.out()
                .write(new ObjectMapper()
                        .writeValueAsBytes(new TreeMap<>(Map.of(
                                "title",
                                title,
                                "notes",
                                notes,
                                "rules",
                                rules.keySet(),
                                "hosts",
                                hosts.keySet(),
                                "protocols",
                                protocols.keySet(),
                                "chunk",
                                Payloads.CHUNK,
                                "longestPayload",
                                Payloads.LONGEST))));
        parts.put("texts", texts.finish());
        for (Map.Entry<Column, Packed> column : columns.entrySet()) {
            parts.put(Words.of(column.getKey()), column.getValue().finish());
        }
        List<byte[]> chunks = payloads.finish();
        for (int i = 0; i < chunks.size(); i++) {
            parts.put("chunk-" + i, chunks.get(i));
        }
        return parts;
    }

    private void put(Column column, int value) throws IOException {
        Objects.requireNonNull(columns.get(column)).out().writeInt(value);
    }

    private static <T> int number(Map<T, Integer> numbers, T value) {
        int next = numbers.size();
        return Objects.requireNonNullElse(numbers.putIfAbsent(value, next), next);
    }
}
