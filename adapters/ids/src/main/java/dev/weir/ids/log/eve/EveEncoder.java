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
    public void alert(LogContext scene, Alert alert) {
        if (alerts != null) {
            alerts.write(scene, alert);
        }
    }

    @Override
    public void packet(LogContext scene) {
        if (logsTags && scene.alerts().isTagged() && !scene.packet().isPseudo()) {
            Envelope.packetBytes(
                    envelope.begin(scene, "packet", Settings.DEFAULTS, Envelope.View.OF_PACKET),
                    scene.packet(),
                    Integer.MAX_VALUE);
            envelope.end(scene.captureFile());
        }
        if (options.anomalies != null) {
            options.anomalies.writeForPacket(envelope, scene);
        }
        if (options.frames != null) {
            options.frames.write(envelope, scene);
        }
    }

    @Override
    public void transaction(LogContext scene, Transaction transaction) {
        transactions.write(scene, transaction);
    }

    @Override
    public void transactionEvent(LogContext scene, Transaction transaction, String event) {
        if (options.anomalies != null) {
            options.anomalies.writeForTransaction(envelope, scene, transaction, event);
        }
    }

    @Override
    public void file(LogContext scene, Transaction transaction, Direction direction, TransferredFile file) {
        transactions.writeFile(scene, transaction, direction, file);
    }

    @Override
    public void flowEnded(LogContext scene, Flow flow) {
        if (options.type("flow") != null) {
            flows.writeFlow(scene, flow);
        }
        if (options.type("netflow") != null) {
            flows.writeNetflow(scene, flow);
        }
    }

    private void askIf(boolean wanted, Interest interest) {
        if (wanted) {
            interests.add(interest);
        }
    }
}
