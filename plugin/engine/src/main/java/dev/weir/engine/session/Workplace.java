package dev.weir.engine.session;

import dev.weir.engine.app.Protocol;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the sessions of one worker share: limits, counters, and facts about the bytes in hand. */
final class Workplace {
    private static final int DEFAULT_MAX_TRANSACTIONS = 4096;
    private static final byte[] NOTHING = {};

    final int maxTransactions;
    final Counter parserFaults;
    final Counter droppedTransactions;
    final Counter droppedFrames;
    final List<String> packetEvents = new ArrayList<>();
    final Map<String, Protocol> protocols = new HashMap<>();
    Set<String> wanted = Set.of();
    long micros;

    private final Announcements announcements;
    private final Turn turn;
    private byte[] offered = NOTHING;
    private long offsetOfIndexZero;
    private boolean pseudo;
    private long lastAnnouncer;
    private long announcingWorkers;

    Workplace(Settings settings, Counters counters, Announcements announcements, Turn turn) {
        this.announcements = announcements;
        this.turn = turn;
        long limit = settings.number("app-layer.max-open-tx", DEFAULT_MAX_TRANSACTIONS);
        maxTransactions = (int) Math.max(2, Math.min(Integer.MAX_VALUE, limit));
        parserFaults = counters.loss(
                "app_layer.error.internal", "flows were not parsed to their end because of a fault in a parser");
        droppedTransactions = counters.loss(
                "app_layer.tx_dropped",
                "unfinished transactions were dropped from busy flows; raise app-layer.max-open-tx to keep them");
        droppedFrames = counters.loss(
                "app_layer.frames_dropped", "frames were not inspected because too many were waiting in one flow");
    }

    /** Notes the packet with which bytes have become readable. */
    void enter(Packet packet) {
        micros = packet.micros;
        pseudo = packet.isPseudo();
        lastAnnouncer = packet.lastAnnouncer;
        announcingWorkers = packet.announcingWorkers;
    }

    /** Notes which bytes a parser is about to read, and where in their stream they start. */
    void offer(byte[] data, int from, long streamOffset) {
        offered = data;
        offsetOfIndexZero = streamOffset - from;
    }

    /** Where a byte stands in the stream; 0 for bytes that a parser put together itself. */
    long streamOffsetOf(byte[] data, int at) {
        return data == offered ? offsetOfIndexZero + at : 0;
    }

    void announce(Flow parent, String protocol, int port, Object note) {
        announcements.add(
                parent,
                port,
                new Announcements.Announcement(protocol, note, parent.id(), micros, turn.item(), turn.rank()));
    }

    Announcements.@Nullable Announcement claim(Flow flow) {
        if (pseudo && announcements.announcers().areBetweenHostsOf(flow)) {
            turn.awaitTurn();
        } else if (lastAnnouncer != Packet.ABSENT) {
            turn.awaitItem(Math.min(lastAnnouncer, turn.item() - 1), announcingWorkers);
        }
        return announcements.claim(flow, micros, turn);
    }

    void raise(String event) {
        if (!packetEvents.contains(event)) {
            packetEvents.add(event);
        }
    }
}
