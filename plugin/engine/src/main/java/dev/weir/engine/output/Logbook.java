package dev.weir.engine.output;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.Alert;
import dev.weir.engine.detect.Alerts;
import dev.weir.engine.detect.state.FlowMemory;
import dev.weir.engine.file.FileRecords;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.output.Encoder.Interest;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Sessions;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Decides, for one worker, what is due to be logged, and tells each encoder that asked for it exactly once. */
public final class Logbook {
    private final Journal journal;
    private final LogContext context;
    private final Encoder[] all;
    private final Encoder[] ofPackets;
    private final Encoder[] ofNotablePackets;
    private final Encoder[] ofTransactions;
    private final Encoder[] ofEvents;
    private final Encoder[] ofFiles;
    private final Encoder[] ofFlows;

    /** Makes the encoders. {@code interfaceNames} is null unless the capture is live. */
    public Logbook(List<Output> outputs, Journal journal, @Nullable IntFunction<String> interfaceNames) {
        this.journal = journal;
        context = new LogContext(interfaceNames);
        all = new Encoder[outputs.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = outputs.get(i).newEncoder(journal.recordsOf(i));
        }
        ofPackets = interestedIn(Interest.PACKETS, Interest.PACKETS);
        ofNotablePackets = interestedIn(Interest.NOTABLE_PACKETS, Interest.PACKETS);
        ofTransactions = interestedIn(Interest.TRANSACTIONS, Interest.TRANSACTIONS);
        ofEvents = interestedIn(Interest.TRANSACTION_EVENTS, Interest.TRANSACTION_EVENTS);
        ofFiles = interestedIn(Interest.FILES, Interest.FILES);
        ofFlows = interestedIn(Interest.FLOWS, Interest.FLOWS);
    }

    public void setCaptureFile(String name) {
        context.captureFile = name;
    }

    /** Logs what is due once rules have run on a packet, be it real or pseudo. */
    @SuppressWarnings("ReferenceEquality")
    public void packet(Packet packet, @Nullable Flow flow, Alerts alerts, List<String> protocolEvents) {
        boolean notable = packet.hasEvents() || alerts.isTagged() || protocolEvents != Sessions.NO_EVENTS;
        Encoder[] listeners = notable ? ofNotablePackets : ofPackets;
        if (alerts.size() > 0 || listeners.length > 0) {
            context.alerts = alerts;
            context.protocolEvents = protocolEvents;
            enter(packet, flow);
            alerts(flow, alerts);
            for (Encoder encoder : listeners) {
                encoder.packet(context);
            }
            context.alerts = null;
        }
        Direction direction = packet.direction;
        if (flow != null && direction != null) {
            if (ofFlows.length > 0) {
                FlowNotes.of(flow).notePacket(flow, packet, direction);
            }
            transactions(packet, flow, false);
        }
    }

    /** Logs the transactions that are still open, as they stand, before their parser is closed. */
    public void openTransactions(Packet pseudo, Flow flow) {
        transactions(pseudo, flow, true);
    }

    public void flowEnded(Packet pseudo, Flow flow) {
        for (Encoder encoder : ofFlows) {
            enter(pseudo, flow);
            encoder.flowEnded(context, flow);
        }
    }

    private void alerts(@Nullable Flow flow, Alerts alerts) {
        for (int i = 0; i < alerts.size(); i++) {
            Alert alert = alerts.get(i);
            if (flow != null && ofFlows.length > 0) {
                FlowNotes.of(flow).noteAlert(alert.action());
            }
            journal.beginAlert(alert);
            try {
                for (Encoder encoder : all) {
                    encoder.alert(context, alert);
                }
            } finally {
                journal.endAlert();
            }
        }
    }

    private void transactions(Packet packet, Flow flow, boolean last) {
        Session session = Session.of(flow);
        if (session == null) {
            return;
        }
        if (ofTransactions.length + ofEvents.length + ofFiles.length == 0) {
            for (int i = session.transactionCount() - 1;
                    i >= 0 && !session.transaction(i).isLogged();
                    i--) {
                session.transaction(i).markLogged();
            }
            return;
        }
        enter(packet, flow);
        boolean ended = last || (session.hasEnded(Direction.TO_SERVER) && session.hasEnded(Direction.TO_CLIENT));
        for (int i = 0; i < session.transactionCount(); i++) {
            transaction(session.transaction(i), ended, last);
        }
    }

    private void transaction(Transaction transaction, boolean ended, boolean last) {
        boolean due = !transaction.isLogged() && (ended || transaction.isReadyToLog());
        if (ofFiles.length > 0) {
            boolean leaving = last
                    || ((due || transaction.isLogged())
                            && transaction.isInspectionOver(Direction.TO_SERVER)
                            && transaction.isInspectionOver(Direction.TO_CLIENT));
            files(transaction, Direction.TO_SERVER, leaving);
            files(transaction, Direction.TO_CLIENT, leaving);
        }
        for (String event = transaction.takeEventToLog(); event != null; event = transaction.takeEventToLog()) {
            for (Encoder encoder : ofEvents) {
                encoder.transactionEvent(context, transaction, event);
            }
        }
        if (due) {
            transaction.markLogged();
            if (!isMuted(transaction)) {
                for (Encoder encoder : ofTransactions) {
                    encoder.transaction(context, transaction);
                }
            }
        }
    }

    private boolean isMuted(Transaction transaction) {
        return transaction.isMuted()
                || (context.flow != null && context.flow.detection instanceof FlowMemory memory && memory.isMuted());
    }

    /** A file waits for a packet of its own direction, since rules may still ask for it to be stored. */
    private void files(Transaction transaction, Direction direction, boolean leaving) {
        if (!leaving && direction != context.packet.direction) {
            return;
        }
        List<? extends TransferredFile> files = transaction.files(direction);
        for (int i = 0; i < files.size(); i++) {
            if (FileRecords.takeLogging(files.get(i), leaving)) {
                for (Encoder encoder : ofFiles) {
                    encoder.file(context, transaction, direction, files.get(i));
                }
            }
        }
    }

    private void enter(Packet packet, @Nullable Flow flow) {
        context.packet = packet;
        context.flow = flow;
    }

    private Encoder[] interestedIn(Interest one, Interest other) {
        Encoder[] found = new Encoder[all.length];
        int count = 0;
        for (Encoder encoder : all) {
            if (encoder.interests().contains(one) || encoder.interests().contains(other)) {
                found[count++] = encoder;
            }
        }
        return Arrays.copyOf(found, count);
    }
}
