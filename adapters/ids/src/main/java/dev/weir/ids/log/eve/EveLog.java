package dev.weir.ids.log.eve;

import com.google.common.collect.Sets;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.Records;
import dev.weir.ids.log.sink.Sink;
import dev.weir.ids.log.sink.SinkOutput;
import dev.weir.ids.log.stats.StatsTimer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One {@code eve-log}. */
public final class EveLog extends SinkOutput {
    private final EveOptions options;
    private final StatsTimer timer;
    private final @Nullable StatsRecords stats;

    public EveLog(Sink sink, EveOptions options, StatsTimer timer) {
        super(sink);
        this.options = options;
        this.timer = timer;
        Settings statsOptions = options.type("stats");
        stats = statsOptions == null || !timer.isEnabled()
                ? null
                : new StatsRecords(statsOptions, new Envelope(options, new Unmerged(), timer.zone()));
    }

    @Override
    public Encoder newEncoder(Records records) {
        return new EveEncoder(options, new Envelope(options, records, timer.zone()));
    }

    @Override
    public Set<String> wantedRows() {
        return options.frames == null
                ? options.loggedProtocols()
                : Sets.union(options.loggedProtocols(), options.frames.names());
    }

    @Override
    public void flush() {
        if (stats != null && timer.isDue()) {
            stats.write(timer.read());
        }
        super.flush();
    }

    @Override
    public void close() {
        if (stats != null) {
            stats.write(timer.read());
        }
        super.close();
    }

    /** For records that belong to no packet. */
    private final class Unmerged implements Records {
        private final ByteBuilder bytes = new ByteBuilder();

        @Override
        public ByteBuilder bytes() {
            bytes.clear();
            return bytes;
        }

        @Override
        public void commit() {
            write(bytes.data(), 0, bytes.length());
        }
    }
}
