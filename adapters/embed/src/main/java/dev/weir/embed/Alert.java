package dev.weir.embed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;

/** One alert that passed its thresholds. Immutable. Whatever has no method here is in {@link #json}. */
public final class Alert {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String json;
    private final JsonNode record;

    Alert(String json) {
        this.json = json;
        try {
            record = JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rule's {@code sid}. */
    public long sid() {
        return record.path("alert").path("signature_id").asLong();
    }

    /** The rule's {@code msg}. */
    public String message() {
        return record.path("alert").path("signature").asText();
    }

    /** The rule's priority; 1 is the gravest. */
    public int severity() {
        return record.path("alert").path("severity").asInt();
    }

    /** The sender's address; empty for a packet without IP. */
    public String sourceAddress() {
        return record.path("src_ip").asText();
    }

    /** The sender's port; 0 if the protocol has none. */
    public int sourcePort() {
        return record.path("src_port").asInt();
    }

    /** The receiver's address; empty for a packet without IP. */
    public String destinationAddress() {
        return record.path("dest_ip").asText();
    }

    /** The receiver's port; 0 if the protocol has none. */
    public int destinationPort() {
        return record.path("dest_port").asInt();
    }

    /** The whole EVE record on one line, with times in UTC and the options of the first {@code eve-log}. */
    public String json() {
        return json;
    }

    @Override
    public String toString() {
        return json;
    }
}
