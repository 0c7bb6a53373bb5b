package dev.weir.engine.protocol.pop3;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;

/** The Post Office Protocol, version 3 (RFC 1939). */
public final class Pop3Protocol implements Protocol {
    private static final int PORT = 110;
    private static final int DEFAULT_TRANSACTIONS = 256;

    @Override
    public String name() {
        return "pop3";
    }

    @Override
    public void declare(Declarations rows) {
        rows.events(List.of(
                Pop3Parser.LONG_REQUEST,
                Pop3Parser.LONG_RESPONSE,
                Pop3Parser.UNKNOWN_COMMAND,
                Pop3Parser.WRONG_ARGUMENTS,
                Backlog.OVERFLOW));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(Backlog.limit(settings, name(), DEFAULT_TRANSACTIONS));
    }

    private record Handler(int transactions) implements ProtocolHandler, Probe {
        @Override
        public void describe(Recognition recognition) {
            recognition.marker(Transport.TCP, TO_CLIENT, Marker.prefix("+OK "));
            recognition.probe(Transport.TCP, this, PORT);
        }

        /** Any word will do for a command. */
        @Override
        public Verdict judge(Direction direction, byte[] data, int from, int to) {
            boolean fits = direction == TO_SERVER ? Character.isLetter(data[from]) : data[from] == '+';
            return fits ? Verdict.YES : Verdict.NO;
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new Pop3Parser(context, transactions);
        }
    }
}
