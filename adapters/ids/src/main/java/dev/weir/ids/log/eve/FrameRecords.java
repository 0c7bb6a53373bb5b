package dev.weir.ids.log.eve;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.packet.IpProtocol;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.ids.log.format.JsonRecordWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The {@code frame} records: one for each frame, with its first bytes.
 *
 * @param names the frames that are logged
 */
record FrameRecords(Set<String> names, int bytesShown) {
    private static final int DEFAULT_BYTES_SHOWN = 4096;

    static FrameRecords of(Settings options, Catalog catalog) {
        Set<String> names = new HashSet<>();
        for (String name : catalog.names()) {
            if (!catalog.rows(name, Row.Frame.class).isEmpty()) {
                names.add(name);
            }
        }
        long shown = options.number("payload-buffer-size", DEFAULT_BYTES_SHOWN);
        return new FrameRecords(names, (int) Math.min(shown, Integer.MAX_VALUE));
    }

    void write(Envelope envelope, LogContext context) {
        Session session = context.session();
        Direction direction = context.packet().direction;
        List<Frame> frames = session == null || direction == null ? List.of() : session.frames(direction);
        for (int i = 0; i < frames.size(); i++) {
            if (frames.get(i).isFirstWindow()) {
                JsonRecordWriter record = envelope.begin(context, "frame", Settings.DEFAULTS, Envelope.View.OF_PACKET);
                Envelope.protocolNames(record, session);
                PayloadMembers.frame(record, frames.get(i), context.packet().protocol == IpProtocol.TCP, bytesShown);
                envelope.end(context.captureFile());
            }
        }
    }
}
