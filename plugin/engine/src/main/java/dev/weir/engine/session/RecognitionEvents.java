package dev.weir.engine.session;

import dev.weir.engine.app.PacketRows;
import dev.weir.engine.app.Row;
import java.util.ArrayList;
import java.util.List;

/** The events that recognition raises on a packet. They belong to no protocol. */
public final class RecognitionEvents implements PacketRows {
    static final String MISMATCH = "applayer_mismatch_protocol_both_directions";
    static final String WRONG_DIRECTION = "applayer_wrong_direction_first_data";
    static final String ONE_DIRECTION = "applayer_detect_protocol_only_one_direction";
    static final String SKIPPED = "applayer_proto_detection_skipped";
    static final String NO_TLS = "applayer_no_tls_after_starttls";
    static final String UNEXPECTED = "applayer_unexpected_protocol";

    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (String name : List.of(MISMATCH, WRONG_DIRECTION, ONE_DIRECTION, SKIPPED, NO_TLS, UNEXPECTED)) {
            rows.add(new Row.Event(name, "an event of protocol recognition", ""));
        }
        return rows;
    }
}
