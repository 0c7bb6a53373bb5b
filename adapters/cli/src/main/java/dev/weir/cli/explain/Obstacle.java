package dev.weir.cli.explain;

import com.google.common.base.Splitter;
import dev.weir.engine.base.Settings;
import java.util.Map;

/** What can keep traffic from the rules, and the settings that take it away. They are tried in this order. */
enum Obstacle {
    CHECKSUMS(
            Cause.CHECKSUM,
            "tcp.invalid_checksum",
            "Packets of the flow had bad TCP checksums, as on a host that offloads them, and were not reassembled.",
            "stream.checksum-validation=no"),
    HANDSHAKE(
            Cause.HANDSHAKE,
            "tcp.no_session",
            "The capture has no handshake for the flow, so it was neither reassembled nor established.",
            "stream.midstream=true"),
    STREAM_DEPTH(
            Cause.DEPTH,
            "tcp.stream_depth_reached",
            "The stream was reassembled only as far as its depth limit.",
            "stream.reassembly.depth=0"),
    BODY_LIMIT(
            Cause.DEPTH,
            "http.bodies_past_limit",
            "The HTTP body was inspected only as far as its limit.",
            "app-layer.protocols.http.libhtp.default-config.request-body-limit=0"
                    + " app-layer.protocols.http.libhtp.default-config.response-body-limit=0");

    final Cause cause;

    /** The counter that rises when it is met. */
    final String counter;

    final String text;
    private final String assignments;

    Obstacle(Cause cause, String counter, String text, String assignments) {
        this.cause = cause;
        this.counter = counter;
        this.text = text;
        this.assignments = assignments;
    }

    String flags() {
        return this == CHECKSUMS ? "-k none" : "--set " + assignments.replace(" ", " --set ");
    }

    /** The same settings, with this obstacle taken away. */
    Settings remove(Settings settings) {
        Settings changed = settings;
        for (Map.Entry<String, String> entry :
                Splitter.on(' ').withKeyValueSeparator('=').split(assignments).entrySet()) {
            changed = changed.with(entry.getKey(), entry.getValue());
        }
        return changed;
    }
}
