package dev.weir.engine.protocol.smtp;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.TrackedFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One mail, from the first command that leads up to it to the reply that accepts it. */
final class Mail extends PlainTransaction {
    static final int DATA = 1;
    static final int COMPLETE = 2;

    private static final int MOST_PARTS = 4096;
    private static final int MOST_BYTES = 1 << 20;
    private static final List<String> REQUEST_STAGES = List.of("request_started", "request_data", "request_complete");
    private static final List<String> RESPONSE_STAGES =
            List.of("response_started", "response_data", "response_complete");

    /** The session's HELO name, which all of its mails share. */
    final ByteBuilder greeting;

    final List<TrackedFile> attachments = new ArrayList<>(0);
    boolean hasMime;
    boolean headersEnded;
    byte @Nullable [] bodyDigest;

    private final Counter dropped;
    private final int[] stages = new int[2];

    Mail(ByteBuilder greeting, Counter dropped) {
        this.greeting = greeting;
        this.dropped = dropped;
    }

    /** Returns false if the mail has no room for the part. */
    boolean keep(MailPart kind, byte[] data, int from, int to) {
        if (parts().count() >= MOST_PARTS || parts().size() >= MOST_BYTES) {
            dropped.increment();
            return false;
        }
        parts().add(kind, data, from, to);
        touch(TO_SERVER);
        return true;
    }

    void raise(SmtpEvent event) {
        raise(event.label);
    }

    void advance(Direction direction, int stage) {
        stages[direction.ordinal()] = Math.max(stage, progress(direction));
        touch(direction);
    }

    void complete() {
        advance(TO_SERVER, COMPLETE);
        advance(TO_CLIENT, COMPLETE);
    }

    @Override
    public int progress(Direction direction) {
        return stages[direction.ordinal()];
    }

    static List<String> stages(Direction direction) {
        return direction == TO_SERVER ? REQUEST_STAGES : RESPONSE_STAGES;
    }

    @Override
    public String progressName(Direction direction) {
        return stages(direction).get(progress(direction));
    }

    @Override
    public boolean isComplete(Direction direction) {
        return progress(direction) == COMPLETE;
    }

    @Override
    public List<TrackedFile> files(Direction direction) {
        return direction == TO_SERVER ? attachments : List.of();
    }

    @Override
    public void inspected(Direction direction) {
        List<TrackedFile> files = files(direction);
        for (int i = 0; i < files.size(); i++) {
            files.get(i).inspected();
        }
    }

    @Override
    public void release() {
        attachments.forEach(TrackedFile::release);
    }

    @Override
    public void log(TransactionLog log) {
        MailRecord.write(this, log.begin(log.protocol()), log.options());
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        MailRecord.write(this, record, Settings.DEFAULTS);
    }
}
