package dev.weir.ids.log.eve;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.Encoder;
import dev.weir.engine.output.LogContext;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes what one worker sees to the writers of the record types that are enabled. */
final class EveEncoder implements Encoder {
    private final EveOptions options;
    private final Envelope envelope;
    private final @Nullable AlertRecords alerts;
    private final TransactionRecords transactions;
    private final FlowRecords flows;
    private final boolean logsTags;
    private final Set<Interest> interests = EnumSet.noneOf(Interest.class);

    EveEncoder(EveOptions options, Envelope envelope) {
        this.options = options;
        this.envelope = envelope;
        alerts = options.alert == null ? null : new AlertRecords(options.alert, envelope);
        transactions = new TransactionRecords(options, envelope);
        flows = new FlowRecords(options, envelope);
        logsTags = options.alert != null && options.alert.taggedPackets();
        askIf(logsTags || options.anomalies != null, Interest.NOTABLE_PACKETS);
        askIf(options.frames != null, Interest.PACKETS);
        askIf(options.anomalies != null, Interest.TRANSACTION_EVENTS);
        askIf(!options.loggedProtocols().isEmpty(), Interest.TRANSACTIONS);
        askIf(options.type("files") != null, Interest.FILES);
        askIf(options.type("flow") != null || options.type("netflow") != null, Interest.FLOWS);
    }

    @Override
    public Set<Interest> interests() {
        return interests;
    }

    @Override
    public void alert(LogContext context, Alert alert) {
        if (alerts != null) {
            alerts.write(context, alert);
        }
    }

    @Override
    public void packet(LogContext context) {
        if (logsTags && context.alerts().isTagged() && !context.packet().isPseudo()) {
            Envelope.packetBytes(
                    envelope.begin(context, "packet", Settings.DEFAULTS, Envelope.View.OF_PACKET),
                    context.packet(),
                    Integer.MAX_VALUE);
            envelope.end(context.captureFile());
        }
        if (options.anomalies != null) {
            options.anomalies.writeForPacket(envelope, context);
        }
        if (options.frames != null) {
            options.frames.write(envelope, context);
        }
    }

    @Override
    public void transaction(LogContext context, Transaction transaction) {
        transactions.write(context, transaction);
    }

    @Override
    public void transactionEvent(LogContext context, Transaction transaction, String event) {
        if (options.anomalies != null) {
            options.anomalies.writeForTransaction(envelope, context, transaction, event);
        }
    }

    @Override
    public void file(LogContext context, Transaction transaction, Direction direction, TransferredFile file) {
        transactions.writeFile(context, transaction, direction, file);
    }

    @Override
    public void flowEnded(LogContext context, Flow flow) {
        if (options.type("flow") != null) {
            flows.writeFlow(context, flow);
        }
        if (options.type("netflow") != null) {
            flows.writeNetflow(context, flow);
        }
    }

    private void askIf(boolean wanted, Interest interest) {
        if (wanted) {
            interests.add(interest);
        }
    }
}
