package dev.weir.engine.trace;

import dev.weir.engine.detect.Alert;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.output.Output;
import dev.weir.engine.output.Records;
import dev.weir.model.RuleInfo;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** A log that only counts each rule's alerts, once thresholds have had their say. */
public final class AlertTally implements Output {
    private final SortedMap<RuleId, Long> counts = new TreeMap<>();

    @Override
    public Encoder newEncoder(Records records) {
        return new Encoder() {
            @Override
            public void alert(LogContext context, Alert alert) {
                RuleInfo rule = alert.rule().info();
                records.bytes()
                        .append(ByteBuffer.allocate(2 * Long.BYTES)
                                .putLong(rule.gid())
                                .putLong(rule.sid())
                                .array());
                records.commit();
            }
        };
    }

    @Override
    public void write(byte[] data, int from, int to) {
        ByteBuffer record = ByteBuffer.wrap(data, from, to - from);
        counts.merge(new RuleId(record.getLong(), record.getLong()), 1L, Long::sum);
    }

    /** The rules that alerted, and how often. */
    public SortedMap<RuleId, Long> counts() {
        return Collections.unmodifiableSortedMap(counts);
    }

    @Override
    public void close() {}
}
