package dev.weir.ids.log.eve;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.output.LogContext;
import dev.weir.engine.session.Session;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records that protocols write themselves, and the {@code fileinfo} records of their files. */
final class TransactionRecords implements TransactionLog {
    private static final Settings IN_FULL = Settings.of(Map.of("extended", "yes"));
    private static final Set<String> NUMBERED_TYPES = Set.of("http", "smtp", "smb");

    private final EveOptions eve;
    private final Envelope envelope;
    private @Nullable LogContext context;
    private @Nullable RecordWriter record;
    private @Nullable String forwardedFor;
    private long transactionId;
    private Settings options = Settings.DEFAULTS;

    TransactionRecords(EveOptions eve, Envelope envelope) {
        this.eve = eve;
        this.envelope = envelope;
    }

    void write(LogContext context, Transaction transaction) {
        this.context = context;
        Settings enabled = eve.protocolType(protocol());
        if (enabled != null) {
            prepare(transaction, enabled);
            transaction.log(this);
        }
    }

    void writeFile(LogContext context, Transaction transaction, Direction direction, TransferredFile file) {
        this.context = context;
        prepare(transaction, IN_FULL);
        RecordWriter info = begin("fileinfo", direction);
        transaction.describe(info);
        info.text("app_proto", protocol());
        info.beginObject("fileinfo");
        file.describe(info);
        info.endObject();
        end();
    }

    @Override
    public String protocol() {
        Session session = Objects.requireNonNull(context).session();
        return session == null ? Session.UNKNOWN : session.protocolName();
    }

    @Override
    public Settings options() {
        return options;
    }

    @Override
    public RecordWriter begin(String eventType) {
        return begin(eventType, Direction.TO_SERVER);
    }

    @Override
    public RecordWriter begin(String eventType, Direction direction) {
        Envelope.View view = new Envelope.View(direction, overwritesClient() ? forwardedFor : null);
        record = envelope.begin(Objects.requireNonNull(context), eventType, options, view);
        if (NUMBERED_TYPES.contains(eventType)) {
            record.number("tx_id", transactionId);
        }
        return record;
    }

    @Override
    public RecordWriter beginAsPacket(String eventType) {
        Direction direction = Objects.requireNonNull(context).packet().direction;
        return begin(eventType, direction == null ? Direction.TO_SERVER : direction);
    }

    @Override
    public void end() {
        if (forwardedFor != null && !overwritesClient()) {
            Objects.requireNonNull(record).text("xff", forwardedFor);
        }
        envelope.end(Objects.requireNonNull(context).captureFile());
    }

    private void prepare(Transaction transaction, Settings recordOptions) {
        options = recordOptions;
        transactionId = transaction.id();
        forwardedFor = eve.forwardedFor == null ? null : eve.forwardedFor.find(null, transaction);
    }

    private boolean overwritesClient() {
        return eve.forwardedFor != null && eve.forwardedFor.overwrite();
    }
}
