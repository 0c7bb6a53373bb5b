package dev.weir.engine.testkit;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Feeds one stream parser directly, with no packets, and reads its rows. A parser's fault reaches the test. */
public final class ParserBench implements ParserContext {
    public final List<Transaction> transactions = new ArrayList<>();
    public final Counters counters = new Counters();

    /** The protocols that the parser asked to switch to; "any" where it named none. */
    public final List<String> switches = new ArrayList<>();

    private final ByteBuilder[] unread = {new ByteBuilder(), new ByteBuilder()};
    private final List<Recording.Turn> turns = new ArrayList<>();
    private final Settings settings;
    private Protocol protocol;
    private @Nullable Parser parser;
    private @Nullable Object legacy;
    private Set<String> wanted = Set.of();
    private int pieceLength = Integer.MAX_VALUE;
    private boolean failed;

    public ParserBench(Protocol protocol) {
        this(protocol, Map.of());
    }

    public ParserBench(Protocol protocol, Map<String, String> settings) {
        this.protocol = protocol;
        this.settings = Settings.of(settings);
        Recording.note(new Recording.Dialogue(protocol.name(), false, turns));
    }

    public ParserBench wanting(String... rows) {
        wanted = Set.of(rows);
        return this;
    }

    /** Cuts later input into pieces of at most this length. */
    public ParserBench inPiecesOf(int length) {
        pieceLength = length;
        return this;
    }

    public ParserBench toServer(String text) {
        return send(Direction.TO_SERVER, Bytes.ascii(text));
    }

    public ParserBench toClient(String text) {
        return send(Direction.TO_CLIENT, Bytes.ascii(text));
    }

    public ParserBench send(Direction direction, byte[] data) {
        turns.add(new Recording.Turn(direction, data));
        ByteBuilder waiting = unread[direction.ordinal()];
        for (int at = 0; at < data.length && !failed; ) {
            int end = at + Math.min(pieceLength, data.length - at);
            waiting.append(data, at, end);
            int used = parser().parse(direction, waiting.copy(), 0, waiting.length());
            failed = used == Parser.FAILED;
            waiting.discard(Math.max(0, used));
            at = end;
        }
        return this;
    }

    public ParserBench lose(Direction direction, int length) {
        unread[direction.ordinal()].clear();
        failed |= !parser().skipGap(direction, length);
        return this;
    }

    public ParserBench end() {
        parser().end(Direction.TO_SERVER);
        parser().end(Direction.TO_CLIENT);
        return this;
    }

    /** Carries on with another protocol's parser, as after a switch. */
    public ParserBench continueAs(Protocol next) {
        parser().close();
        transactions.clear();
        parser = null;
        protocol = next;
        return this;
    }

    public boolean hasFailed() {
        return failed;
    }

    public String protocolName() {
        return protocol.name();
    }

    /** The first value of a request's buffer, or null. */
    public @Nullable String request(int transaction, String row) {
        return buffer(transaction, Direction.TO_SERVER, row, 0);
    }

    public @Nullable String response(int transaction, String row) {
        return buffer(transaction, Direction.TO_CLIENT, row, 0);
    }

    public @Nullable String buffer(int transaction, Direction direction, String row, int index) {
        BufferView out = new BufferView();
        Row.BufferReader reader = row(row, Row.Buffer.class, direction).reader();
        return reader.read(transactions.get(transaction), direction, index, out)
                ? out.bytes().toString()
                : null;
    }

    public long field(int transaction, Direction direction, String row, int index) {
        return row(row, Row.Field.class, direction).reader().read(transactions.get(transaction), direction, index);
    }

    public boolean holds(int transaction, Direction direction, String row, String argument) {
        return row(row, Row.Test.class, direction)
                .parser()
                .parse(argument)
                .holds(transactions.get(transaction), direction);
    }

    public List<String> events(int transaction) {
        return transactions.get(transaction).events();
    }

    @Override
    public Flow flow() {
        Traffic traffic = new Traffic();
        traffic.tcp(80).handshake();
        return Objects.requireNonNull(new FlowTable(settings, counters, 1, flow -> {})
                .lookUp(traffic.packets().get(0)));
    }

    @Override
    public boolean isDatagram() {
        return false;
    }

    @Override
    public long timeMicros() {
        return Traffic.START_MICROS;
    }

    @Override
    public boolean wants(String name) {
        return wanted.contains(name);
    }

    @Override
    public void open(Transaction transaction) {
        transaction.setId(transactions.size());
        transactions.add(transaction);
    }

    @Override
    public void inspectRawStream(Direction direction) {}

    @Override
    public void setStreamDepth(long bytes) {}

    @Override
    public void overlapRawStream(Direction direction, int bytes) {}

    @Override
    public void encrypted(Encrypted handling) {}

    @Override
    public boolean switchProtocol(@Nullable String expected, int port) {
        return switches.add(expected == null ? "any" : expected);
    }

    @Override
    public void bequeath(Object legacy) {
        this.legacy = legacy;
    }

    @Override
    public @Nullable Object inheritance() {
        return legacy;
    }

    @Override
    public void relabel(String name) {
        protocol = Catalog.standard().protocols().stream()
                .filter(known -> known.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    @Override
    public void frame(String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction owner) {
        Objects.checkFromToIndex(from, to, data.length);
    }

    @Override
    public void growFrame(
            String name, Direction direction, byte[] data, int from, int to, @Nullable Transaction owner) {
        frame(name, direction, data, from, to, owner);
    }

    @Override
    public void endFrame(String name, Direction direction) {}

    private Parser parser() {
        if (parser == null) {
            parser = protocol.newHandler(settings, counters).newParser(this);
        }
        return parser;
    }

    private <R extends Row.OfTransaction> R row(String name, Class<R> kind, Direction direction) {
        return Catalog.standard().rows(name, kind).stream()
                .filter(row ->
                        row.protocol().equals(protocol.name()) && row.sides().includes(direction))
                .findFirst()
                .orElseThrow();
    }
}
