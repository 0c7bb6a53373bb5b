package dev.weir.fuzz;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Sessions;
import dev.weir.engine.stream.TcpTracker;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.RecordText;
import dev.weir.engine.testkit.Recording;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import dev.weir.engine.testkit.UdpExchange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One flow of any protocol in the catalogue. The first piece picks the protocol and the transport. Each further piece
 * starts with a byte that gives its direction, and says whether a gap comes first and how finely it is cut.
 */
final class ProtocolTarget implements Target {
    private static final int TO_CLIENT = 1;
    private static final int GAP = 2;
    private static final int CUT_SHIFT = 4;
    private static final int PORT = 4000;
    private static final int UNKNOWN_IP_PROTOCOL = 98;
    private static final int WHOLE = 1460;
    private static final Settings LOG_OPTIONS = Settings.of(Map.of("extended", "yes", "dump-all-headers", "both"));

    private final Catalog catalog = Catalog.standard();
    private final Set<String> wanted = new HashSet<>(catalog.names());
    private final Map<String, List<Row.OfTransaction>> rows = catalog.names().stream()
            .flatMap(name -> catalog.rows(name, Row.OfTransaction.class).stream())
            .filter(row -> !row.name().equals("file.magic"))
            .collect(Collectors.groupingBy(Row.OfTransaction::protocol));

    ProtocolTarget() {
        catalog.protocols().forEach(protocol -> wanted.add(protocol.name()));
        wanted.remove("file.magic");
    }

    @Override
    public List<byte[]> seeds() {
        List<String> names = catalog.protocols().stream().map(Protocol::name).toList();
        List<byte[]> seeds = new ArrayList<>();
        for (int i = 0; i < 2 * names.size(); i++) {
            seeds.add(Pieces.join(List.of(new byte[] {(byte) i}, Bytes.ascii("\0hello\r\n"))));
        }
        // This datagram is a Teredo tunnel, whose inner packet has no flow.
        byte[] tunnelled = Frames.ip("2001:db8::a", "2001:db8::b", UNKNOWN_IP_PROTOCOL, new byte[3]);
        seeds.add(Pieces.join(List.of(new byte[] {1}, Frames.join(new byte[1], tunnelled))));
        for (Recording.Dialogue dialogue : Seeds.ofUnitTests().dialogues) {
            int choice = 2 * names.indexOf(dialogue.protocol()) + (dialogue.datagrams() ? 1 : 0);
            List<byte[]> pieces = new ArrayList<>(List.of(new byte[] {(byte) choice}));
            for (Recording.Turn turn : dialogue.turns()) {
                byte[] manner = {(byte) (turn.direction() == Direction.TO_CLIENT ? TO_CLIENT : 0)};
                pieces.add(Frames.join(manner, turn.bytes()));
            }
            if (choice >= 0) {
                seeds.add(Pieces.join(pieces));
            }
        }
        return seeds;
    }

    @Override
    public void run(byte[] input) {
        List<byte[]> pieces = Pieces.split(input);
        if (pieces.size() < 2) {
            return;
        }
        int choice = pieces.get(0)[0] & 0xFF;
        Protocol protocol =
                catalog.protocols().get(choice / 2 % catalog.protocols().size());
        Traffic traffic = traffic(pieces.subList(1, pieces.size()), choice % 2 == 1);
        Counters counters = ConfinedFaults.newCounters();
        Sessions sessions = new Sessions(List.of(new Insistent(protocol)), Settings.DEFAULTS, counters);
        sessions.setWanted(wanted);
        TcpTracker tracker = new TcpTracker(Settings.DEFAULTS, counters, 1, sessions);
        FlowTable flows = new FlowTable(Settings.DEFAULTS, counters, 1, flow -> {
            sessions.endFlow(flow);
            read(flow, true);
            sessions.close(flow);
        });
        for (Packet packet : traffic.packets()) {
            Flow flow = flows.lookUp(packet);
            if (flow == null) {
                continue;
            }
            tracker.track(packet, flow);
            if (packet.isUdp()) {
                sessions.datagram(packet, flow);
            }
            read(flow, false);
            sessions.finishPacket(packet, flow);
        }
        flows.drain();
        ConfinedFaults.assertNone(counters, List.of(protocol.name()));
    }

    private static Traffic traffic(List<byte[]> turns, boolean datagrams) {
        Traffic traffic = new Traffic();
        UdpExchange udp = traffic.udp(PORT);
        TcpConversation tcp = datagrams ? null : traffic.tcp(PORT).handshake();
        for (byte[] turn : turns) {
            byte[] bytes = Arrays.copyOfRange(turn, 1, turn.length);
            boolean toClient = (turn[0] & TO_CLIENT) != 0;
            if (tcp == null) {
                udp = toClient ? udp.toClient(bytes) : udp.toServer(bytes);
            } else {
                int cut = (turn[0] & 0xFF) >> CUT_SHIFT;
                tcp.segmentSize(cut == 0 ? WHOLE : cut * cut)
                        .lose(toClient ? Direction.TO_CLIENT : Direction.TO_SERVER, turn[0] & GAP);
                tcp = toClient ? tcp.toClient(bytes) : tcp.toServer(bytes);
            }
        }
        return traffic;
    }

    /** Reads all that rules and logs could, of each transaction that has changed. */
    private void read(Flow flow, boolean last) {
        Session session = Session.of(flow);
        for (int i = 0; session != null && i < session.transactionCount(); i++) {
            Transaction transaction = session.transaction(i);
            RecordText text = new RecordText(session.protocolName(), LOG_OPTIONS);
            for (Direction direction : Direction.values()) {
                if ((transaction.takeChange(direction) || last) && transaction.travels(direction)) {
                    rows.getOrDefault(session.protocolName(), List.of())
                            .forEach(row -> read(row, transaction, direction));
                    transaction.describe(text);
                    transaction.files(direction).forEach(file -> file.describe(text));
                    transaction.inspected(direction);
                }
            }
            if (!transaction.isLogged() && (last || transaction.isReadyToLog())) {
                transaction.log(text);
                transaction.markLogged();
            }
        }
    }

    private static void read(Row.OfTransaction row, Transaction transaction, Direction direction) {
        boolean due = transaction.progress(direction) >= row.stage() || transaction.isComplete(direction);
        if (!due || !row.sides().includes(direction) || !transaction.concerns(row, direction)) {
            return;
        }
        if (row instanceof Row.Buffer buffer) {
            BufferView view = new BufferView();
            for (int i = 0;
                    has(buffer.shape(), i, transaction.files(direction).size())
                            && buffer.reader().read(transaction, direction, i, view);
                    i++) {
                Objects.checkFromToIndex(
                        view.bytes().from(), view.bytes().to(), view.bytes().data().length);
            }
        } else if (row instanceof Row.Field field) {
            int index = 0;
            while (has(field.shape(), index, transaction.files(direction).size())
                    && field.reader().read(transaction, direction, index) != Row.ABSENT) {
                index++;
            }
        }
    }

    private static boolean has(Row.Shape shape, int index, int files) {
        return switch (shape) {
            case SINGLE -> index == 0;
            case PER_FILE -> index < files;
            case LIST -> true;
        };
    }
}
