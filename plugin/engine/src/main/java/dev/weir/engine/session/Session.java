package dev.weir.engine.session;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowState;
import dev.weir.engine.stream.TcpSession;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application layer of one flow: its protocol, its parser and its open transactions. */
public final class Session implements ParserContext {
    public static final String UNKNOWN = "unknown";
    public static final String FAILED = "failed";

    private static final int BOTH_DIRECTIONS = 0b11;

    Identity identity = new Identity();
    /** The identity that takes over once a switch of protocol has been recognised. */
    @Nullable
    Identity successor;

    /** Whether the packet in hand completed a switch. As in Suricata, it cannot start another. */
    boolean justSwitched;

    private final Workplace workplace;
    private final Flow flow;
    private final @Nullable TcpSession tcp;
    private final OpenTransactions transactions = new OpenTransactions();
    private @Nullable Parser parser;
    private @Nullable FlowFrames frames;
    private @Nullable Object legacy;
    private int updated;
    private int ended;
    private int newlyRecognised;
    private int recognisedInThisPacket;
    private boolean stopped;
    private @Nullable Encrypted leaving;

    Session(Workplace workplace, Flow flow, @Nullable TcpSession tcp) {
        this.workplace = workplace;
        this.flow = flow;
        this.tcp = tcp;
    }

    /** Null until the flow has carried data, when its protocol is {@link #UNKNOWN}. */
    public static @Nullable Session of(Flow flow) {
        return (Session) flow.application;
    }

    /** The protocol that the open transactions belong to; null while it is unknown and once recognition has failed. */
    public @Nullable Protocol protocol() {
        return identity.label != null || identity.chosen == null ? identity.label : identity.chosen.protocol;
    }

    /** The protocol's name, {@link #UNKNOWN} or {@link #FAILED}. */
    public String protocolName() {
        return identity.label == null ? nameOf(identity.chosen, identity.failed) : identity.label.name();
    }

    /** What one direction's bytes looked like, which may differ from what the flow is parsed as. */
    public String protocolName(Direction direction) {
        Identity.Side side = identity.side(direction);
        return successor == null && identity.label == null ? nameOf(side.candidate, side.failed) : protocolName();
    }

    /** The protocol before a switch, or {@link #UNKNOWN}. */
    public String originalName() {
        Identity latest = successor == null ? identity : successor;
        return nameOf(latest.label == null ? latest.original : latest.chosen, false);
    }

    /** The protocol that a switch promised, or {@link #UNKNOWN}. */
    public String expectedName() {
        String expected = (successor == null ? identity : successor).expected;
        return expected == null ? UNKNOWN : expected;
    }

    /** Whether the packet in hand is its direction's first since recognition ended there, with or without success. */
    public boolean isNewlyRecognised(Direction direction) {
        return (newlyRecognised & bit(direction)) != 0;
    }

    public int transactionCount() {
        return transactions.count();
    }

    /** How many transactions the current protocol has opened, those that are over included. */
    public long transactionsOpened() {
        return transactions.opened();
    }

    /** The open transactions, oldest first. */
    public Transaction transaction(int index) {
        return transactions.get(index);
    }

    /** Whether the parser has run, or the flow has ended, since the last call for this direction. */
    public boolean takeUpdate(Direction direction) {
        boolean was = (updated & bit(direction)) != 0;
        updated &= ~bit(direction);
        return was;
    }

    /** Whether this direction will be parsed no further, so that its transactions are as complete as they will get. */
    public boolean hasEnded(Direction direction) {
        return (ended & bit(direction)) != 0;
    }

    public boolean hasFrames() {
        return frames != null;
    }

    /** The wanted frames that have been parsed since the last packet of this direction. */
    public List<Frame> frames(Direction direction) {
        return frames == null ? List.of() : frames.of(direction).frames();
    }

    /** Drops the transactions that are logged and whose inspection is over in both directions. */
    public void releaseFinished() {
        transactions.releaseFinished();
    }

    @Override
    public Flow flow() {
        return flow;
    }

    @Override
    public boolean isDatagram() {
        return tcp == null;
    }

    @Override
    public long timeMicros() {
        return workplace.micros;
    }

    @Override
    public boolean wants(String name) {
        return workplace.wanted.contains(name);
    }

    @Override
    public void open(Transaction transaction) {
        if (transactions.count() == workplace.maxTransactions) {
            int dropped = Math.max(1, transactions.count() / 4);
            transactions.dropOldest(dropped);
            workplace.droppedTransactions.add(dropped);
        }
        transactions.add(transaction);
        if (identity.chosen != null) {
            identity.chosen.transactions.increment();
        }
    }

    @Override
    public void inspectRawStream(Direction direction) {
        if (tcp != null) {
            tcp.stream(direction).triggerRaw();
        }
    }

    @Override
    public void setStreamDepth(long bytes) {
        if (tcp != null) {
            tcp.setDepth(bytes);
        }
    }

    @Override
    public void overlapRawStream(Direction direction, int bytes) {
        if (tcp != null) {
            tcp.stream(direction).setMinInspectDepth(bytes);
        }
    }

    @Override
    public void encrypted(Encrypted handling) {
        if (handling != Encrypted.TRACK_ONLY) {
            leaving = handling;
            stop();
        } else if (!flow.noPayloadInspection) {
            flow.noPayloadInspection = true;
            if (tcp != null) {
                tcp.stream(Direction.TO_SERVER).stopRaw();
                tcp.stream(Direction.TO_CLIENT).stopRaw();
            }
        }
    }

    @Override
    public boolean switchProtocol(@Nullable String expected, int port) {
        if (successor != null || justSwitched || tcp == null) {
            return false;
        }
        successor = identity.successor(expected, port);
        return true;
    }

    @Override
    public @Nullable String previousProtocol() {
        return identity.original == null ? null : identity.original.name;
    }

    @Override
    public void bequeath(Object legacy) {
        this.legacy = legacy;
    }

    @Override
    public void announce(String protocol, int port, Object note) {
        workplace.announce(flow, protocol, port, note);
    }

    @Override
    public @Nullable Object inheritance() {
        return legacy;
    }

    @Override
    public void relabel(String protocol) {
        identity.label = workplace.protocols.get(protocol);
    }

    @Override
    public void frame(
            String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction transaction) {
        if (wants(name)) {
            framesToChange().of(direction).add(name, data, from, to, workplace.streamOffsetOf(data, from), transaction);
        }
    }

    @Override
    public void growFrame(
            String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction transaction) {
        if (wants(name)) {
            framesToChange()
                    .of(direction)
                    .grow(name, data, from, to, workplace.streamOffsetOf(data, from), transaction);
        }
    }

    @Override
    public void endFrame(String name, Direction direction) {
        if (frames != null) {
            frames.of(direction).end(name);
        }
    }

    private FlowFrames framesToChange() {
        if (frames == null) {
            frames = new FlowFrames(workplace.droppedFrames);
        }
        return frames;
    }

    /** Whether no more bytes are parsed in either direction. */
    boolean isStopped() {
        return stopped;
    }

    /** Gives bytes to the chosen protocol's parser, and returns how many are used up. */
    int parse(Direction direction, byte[] data, int from, int to, long streamOffset) {
        Candidate chosen = identity.chosen;
        if (chosen == null || chosen.handler == null) {
            stop();
            return to - from;
        }
        updated = BOTH_DIRECTIONS;
        workplace.offer(data, from, streamOffset);
        try {
            if (parser == null) {
                parser = chosen.handler.newParser(this);
                if (tcp != null && chosen.isStreamFrameIn(workplace.wanted)) {
                    framesToChange().beginStreams(chosen.streamFrame, tcp);
                }
            }
            int used = parser.parse(direction, data, from, to);
            if (used != Parser.FAILED) {
                if (tcp != null && used > 0 && chosen.isStreamFrameIn(workplace.wanted)) {
                    growFrame(chosen.streamFrame, direction, data, from, from + used, null);
                }
                return used;
            }
            chosen.errors.increment();
            if (tcp != null) {
                stop();
            }
        } catch (RuntimeException fault) {
            confine(fault);
        }
        return to - from;
    }

    void skipGap(Direction direction, long length) {
        updated = BOTH_DIRECTIONS;
        try {
            if (parser == null || !parser.skipGap(direction, length)) {
                inspectRawStream(direction);
                stop();
            }
        } catch (RuntimeException fault) {
            confine(fault);
        }
    }

    void end(Direction direction) {
        if (hasEnded(direction)) {
            return;
        }
        ended |= bit(direction);
        updated = BOTH_DIRECTIONS;
        try {
            if (parser != null) {
                parser.end(direction);
            }
            if (frames != null) {
                frames.of(direction).endAll();
            }
        } catch (RuntimeException fault) {
            confine(fault);
        }
    }

    /** Parses no more. What has been parsed is still inspected and logged. */
    void stop() {
        stopped = true;
        endBothWays();
        if (tcp != null) {
            tcp.stopConsumer();
        }
    }

    /** Ends the old protocol's transactions ahead of a switch or a bypass; true if rules should run on them now. */
    boolean takeFlush() {
        if (successor == null && leaving == null) {
            return false;
        }
        endBothWays();
        return true;
    }

    /** Lets go of the parser and its transactions, so that another protocol can start afresh. */
    void closeParser() {
        try {
            transactions.releaseAll();
            if (parser != null) {
                parser.close();
            }
        } catch (RuntimeException fault) {
            confine(fault);
        }
        parser = null;
        ended = stopped ? BOTH_DIRECTIONS : 0;
    }

    /** Notes that recognition is over for a direction. Rules learn of it with that direction's next packet. */
    void recognised(Direction direction) {
        recognisedInThisPacket |= bit(direction);
        if (tcp == null) {
            newlyRecognised |= bit(direction);
        }
    }

    void finishPacket(Direction direction, boolean pseudo) {
        newlyRecognised = newlyRecognised & ~bit(direction) | recognisedInThisPacket;
        recognisedInThisPacket = 0;
        justSwitched = false;
        if (frames != null) {
            frames.of(direction).clear();
        }
        transactions.releaseFinished();
        if (leaving != null && !pseudo) {
            flow.noPayloadInspection = true;
            if (leaving == Encrypted.BYPASS) {
                flow.setState(FlowState.BYPASSED);
            }
            leaving = null;
        }
    }

    private void endBothWays() {
        ended = BOTH_DIRECTIONS;
        updated = BOTH_DIRECTIONS;
        if (frames != null) {
            frames.endAll();
        }
    }

    private void confine(RuntimeException fault) {
        System.getLogger(Session.class.getName()).log(Level.DEBUG, "fault in the parser of " + protocolName(), fault);
        workplace.parserFaults.increment();
        stop();
    }

    private static String nameOf(@Nullable Candidate candidate, boolean failed) {
        if (candidate != null) {
            return candidate.name;
        }
        return failed ? FAILED : UNKNOWN;
    }

    private static int bit(Direction direction) {
        return 1 << direction.ordinal();
    }
}
