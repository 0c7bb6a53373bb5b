package dev.weir.engine.app;

import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One exchange of a protocol, such as a request and its response. A rule alerts once for each transaction. */
public abstract class Transaction {
    private static final int BOTH_DIRECTIONS = 0b11;

    private long id;
    private int changed = BOTH_DIRECTIONS;
    private int inspectionOver;
    private int keepsFiles;
    private int revised;
    private boolean muted;
    private boolean logged;
    private int eventsLogged;
    private @Nullable List<String> events;
    private @Nullable Object detectionState;

    /**
     * How far this direction has been parsed, as a stage that only rises. A buffer or field is inspected from its own
     * stage on, and is taken to be final once the progress has passed that stage or the direction is complete.
     */
    public abstract int progress(Direction direction);

    /** The name of the stage reached, for alerts; null if the protocol does not name its stages. */
    public @Nullable String progressName(Direction direction) {
        return null;
    }

    public abstract boolean isComplete(Direction direction);

    /** False for the direction that a one-way message, such as a DNS query, does not travel in. */
    public boolean travels(Direction direction) {
        return true;
    }

    /** False for a row of a protocol that this transaction only could have carried; not even its absence matches. */
    public boolean concerns(Row row, Direction direction) {
        return true;
    }

    /** Writes this transaction's object, such as {@code "http": {...}}, into an alert's record. */
    public abstract void describe(RecordWriter record);

    /** Writes this transaction's own log records, if it has any. By default that is one, like its alert object. */
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol()));
        log.end();
    }

    /** Whether {@link #log} can be called now. */
    public boolean isReadyToLog() {
        return isComplete(Direction.TO_SERVER) && isComplete(Direction.TO_CLIENT);
    }

    /** The files carried in this direction so far, oldest first. */
    public List<? extends TransferredFile> files(Direction direction) {
        return List.of();
    }

    /** The byte order of a DCE/RPC message's numbers. */
    public boolean isLittleEndian() {
        return true;
    }

    /** Asks for this direction's files or certificates to be kept on disk, including those still to come. */
    public final void keepFiles(Direction direction) {
        keepsFiles |= bit(direction);
        files(direction).forEach(TransferredFile::store);
    }

    public final boolean keepsFiles(Direction direction) {
        return (keepsFiles & bit(direction)) != 0;
    }

    /** Hears that rules have run on this direction, so that windows on bodies and files can move on. */
    public void inspected(Direction direction) {}

    /** Hears that rules and logs are done with this transaction, so that its arrays can be used again. */
    public void release() {}

    /** Has rules look at this direction again. A parser calls it whenever it adds to an open transaction. */
    public final void touch(Direction direction) {
        changed |= bit(direction);
    }

    /** Whether this direction was touched since the last call. */
    public final boolean takeChange(Direction direction) {
        boolean was = (changed & bit(direction)) != 0;
        changed &= ~bit(direction);
        return was;
    }

    /** Says that buffers which were taken to be final have grown, as headers do when trailers come. */
    public final void revise(Direction direction) {
        revised |= bit(direction);
        touch(direction);
    }

    public final boolean takeRevision(Direction direction) {
        boolean was = (revised & bit(direction)) != 0;
        revised &= ~bit(direction);
        return was;
    }

    /** Keeps the transaction's own records out of the logs. */
    public final void mute() {
        muted = true;
    }

    public final boolean isMuted() {
        return muted;
    }

    /** Notes an event that the protocol declared, by its short name. */
    public final void raise(String event) {
        if (events == null) {
            events = new ArrayList<>(2);
        }
        if (!events.contains(event)) {
            events.add(event);
            changed = BOTH_DIRECTIONS;
        }
    }

    public final List<String> events() {
        return events == null ? List.of() : events;
    }

    /** The oldest event that no call has returned yet, if there is one. */
    public final @Nullable String takeEventToLog() {
        return events == null || eventsLogged == events.size() ? null : events.get(eventsLogged++);
    }

    /** The transaction's place in its flow, from 0. */
    public final long id() {
        return id;
    }

    public final void setId(long id) {
        this.id = id;
    }

    /** Whether rules have seen all that they will see of this direction. */
    public final boolean isInspectionOver(Direction direction) {
        return (inspectionOver & bit(direction)) != 0 || !travels(direction);
    }

    public final void endInspection(Direction direction) {
        inspectionOver |= bit(direction);
    }

    public final boolean isLogged() {
        return logged;
    }

    public final void markLogged() {
        logged = true;
    }

    public final @Nullable Object detectionState() {
        return detectionState;
    }

    public final void setDetectionState(@Nullable Object detectionState) {
        this.detectionState = detectionState;
    }

    private static int bit(Direction direction) {
        return 1 << direction.ordinal();
    }
}
