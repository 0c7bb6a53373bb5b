package dev.weir.engine.testkit;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Frame;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Sessions;
import dev.weir.engine.stream.TcpTracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Assertions;

/** Runs the traffic of one flow up to the parsers, and reads its transactions as rules and logs would. */
public final class Dissection {
    public final Counters counters = new Counters();
    public final List<String> packetEvents = new ArrayList<>();
    public final List<Frame> frames = new ArrayList<>();

    private final List<Flow> flows = new ArrayList<>();
    private final Map<String, String> settings = new HashMap<>();
    private List<Protocol> protocols = Catalog.standard().protocols();
    private Set<String> wanted = Set.of();

    public Dissection set(String key, String value) {
        settings.put(key, value);
        return this;
    }

    public Dissection wanting(String... names) {
        wanted = Set.of(names);
        return this;
    }

    public Dissection with(Protocol... only) {
        protocols = List.of(only);
        return this;
    }

    public Dissection run(Traffic traffic) {
        Settings given = Settings.of(settings);
        Sessions sessions = new Sessions(protocols, given, counters);
        sessions.setWanted(wanted);
        FlowTable table = new FlowTable(given, counters, 1, ended -> {});
        TcpTracker tracker = new TcpTracker(given, counters, 1, sessions);
        List<Recording.Turn> turns = new ArrayList<>();
        for (Packet packet : traffic.packets(given, counters)) {
            Flow flow = Objects.requireNonNull(table.lookUp(packet));
            flows.add(flow);
            tracker.track(packet, flow);
            if (packet.isUdp()) {
                sessions.datagram(packet, flow);
            }
            packetEvents.addAll(sessions.packetEvents());
            Session session = Session.of(flow);
            if (session != null) {
                frames.addAll(session.frames(flow.directionOf(packet)));
            }
            sessions.finishPacket(packet, flow);
            if (flow == flow() && packet.payloadLength() > 0) {
                byte[] payload = Arrays.copyOfRange(packet.data, packet.payloadFrom, packet.payloadTo);
                turns.add(new Recording.Turn(flow.directionOf(packet), payload));
            }
        }
        Session first = turns.isEmpty() ? null : Session.of(flow());
        if (first != null) {
            Recording.note(new Recording.Dialogue(first.protocolName(), first.isDatagram(), turns));
        }
        return this;
    }

    public Flow flow() {
        return flows.get(0);
    }

    public Session session() {
        return Objects.requireNonNull(Session.of(flow()));
    }

    public Transaction transaction(int index) {
        return session().transaction(index);
    }

    public long count(String counter) {
        return counters.totals().getOrDefault(counter, 0L);
    }

    /** Every value of a buffer in one transaction, a character for each byte. */
    public List<String> texts(int transaction, Direction direction, String name) {
        Row.Buffer row = row(name, Row.Buffer.class, direction);
        List<String> texts = new ArrayList<>();
        BufferView view = new BufferView();
        while ((texts.isEmpty() || row.shape() != Row.Shape.SINGLE)
                && row.reader().read(transaction(transaction), direction, texts.size(), view)) {
            texts.add(view.bytes().toString());
        }
        return texts;
    }

    public long number(int transaction, Direction direction, String name) {
        return row(name, Row.Field.class, direction).reader().read(transaction(transaction), direction, 0);
    }

    public boolean holds(int transaction, Direction direction, String name, String argument) {
        return row(name, Row.Test.class, direction).parser().parse(argument).holds(transaction(transaction), direction);
    }

    /** The transaction's own records, one a line, under a log's options. */
    public String log(int transaction, Map<String, String> options) {
        RecordText text = new RecordText(session().protocolName(), Settings.of(options));
        transaction(transaction).log(text);
        return text.toString();
    }

    /** Checks that no parser met a fault, and that every transaction can be logged in full. */
    public void assertSound() {
        Assertions.assertEquals(0, count("app_layer.error.internal"));
        for (int i = 0; i < session().transactionCount(); i++) {
            log(i, Map.of("extended", "yes"));
        }
    }

    private <R extends Row.OfTransaction> R row(String name, Class<R> kind, Direction direction) {
        return Catalog.standard().rows(name, kind).stream()
                .filter(row -> row.protocol().equals(session().protocolName()))
                .filter(row -> row.sides().includes(direction))
                .findFirst()
                .orElseThrow();
    }
}
