package dev.weir.engine.protocol.nfs;

import dev.weir.engine.app.Bounds;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Row.TransactionTest;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Unanswered;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Counters.Counter;
import dev.weir.engine.base.RecentMap;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileRows;
import dev.weir.engine.file.FileTracker;
import java.util.List;

/** The Network File System. */
public final class NfsProtocol implements Protocol {
    private static final int PORT = 2049;

    @Override
    public String name() {
        return "nfs";
    }

    @Override
    public void declare(Declarations rows) {
        FileRows.declare(rows);
        rows.events(List.of("malformed_data", "non_existing_version", "unsupported_version", Unanswered.TOO_MANY))
                .frames(RpcParser.FRAMES.toArray(new String[0]));
        rows.at(Sides.REQUEST, 0)
                .test("nfs_procedure", "the procedure's number", NfsProtocol::parseProcedure)
                .field("nfs.version", "2, 3 or 4", (tx, way, i) -> ((NfsTransaction) tx).call.version);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(
                new FileTracker(settings, counters),
                settings.number("app-layer.protocols.nfs.max-tx", 1024),
                counters.counter("app_layer.evicted.nfs"));
    }

    /** Unlike other keywords' ranges, this one's includes its ends. */
    private static TransactionTest parseProcedure(String argument) {
        Bounds written = Bounds.parse(argument.replace("-", "<>"), 0xFFFFFFFFL);
        boolean range = argument.contains("<>") || argument.contains("-");
        Bounds wanted = range ? new Bounds(written.least() - 1, written.most() + 1, false) : written;
        return (tx, way) -> wanted.includes(((NfsTransaction) tx).procedure);
    }

    private record Handler(FileTracker files, long maxCalls, Counter evictions) implements ProtocolHandler {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.TCP, RpcParser::judgeStream, PORT);
            recognition.probe(Transport.UDP, RpcParser::judgeDatagram, PORT);
        }

        @Override
        public Parser newParser(ParserContext context) {
            Mount mount = new Mount(context, files, maxCalls, evictions);
            return new RpcParser(context, mount, new RecentMap<>(maxCalls, evictions));
        }
    }
}
