package dev.weir.engine.protocol.pgsql;

import static dev.weir.engine.base.Direction.TO_CLIENT;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;

/** PostgreSQL. */
public final class PgsqlProtocol implements Protocol {
    private static final int PORT = 5432;
    private static final int DEFAULT_TRANSACTIONS = 1024;
    private static final int DEFAULT_RESPONSES = 1024;

    @Override
    public String name() {
        return "pgsql";
    }

    @Override
    public void declare(Declarations rows) {
        rows.at(Sides.REQUEST, PlainTransaction.DONE)
                .buffer("pgsql.query", "a simple query", PlainTransaction.reader(Request.QUERY));
        rows.events(List.of(
                PgsqlParser.BAD_REQUEST,
                PgsqlParser.BAD_RESPONSE,
                PgsqlParser.BAD_LENGTH,
                PgsqlParser.MANY_RESPONSES,
                Backlog.OVERFLOW));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(
                Backlog.limit(settings, name(), DEFAULT_TRANSACTIONS),
                settings.limit("app-layer.protocols.pgsql.max-responses", DEFAULT_RESPONSES));
    }

    private record Handler(int transactions, int responses) implements ProtocolHandler, Probe {
        @Override
        public void describe(Recognition recognition) {
            recognition.probe(Transport.TCP, this, PORT);
        }

        @Override
        public Verdict judge(Direction direction, byte[] data, int from, int to) {
            if (direction == TO_CLIENT) {
                return Character.isLetterOrDigit(data[from]) ? Verdict.YES : Verdict.NO;
            } else if (to - from < (data[from] == 0 ? Long.BYTES : 1 + Integer.BYTES)) {
                return Verdict.NEED_MORE;
            }
            boolean fits = data[from] == 0
                    ? Bytes.u32(data, from) >= Long.BYTES && Bytes.u16(data, from) == 0
                    : Character.isLetter(data[from]) && data[from + 1] == 0;
            return fits ? Verdict.YES : Verdict.NO;
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new PgsqlParser(context, transactions, responses);
        }
    }
}
