package dev.weir.engine.protocol.pop3;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Parts;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.LineCutter;
import dev.weir.engine.base.Lines;
import dev.weir.engine.protocol.pop3.Pop3Transaction.Part;
import org.jspecify.annotations.Nullable;

/** Pairs commands with responses. */
final class Pop3Parser implements Parser {
    static final String LONG_REQUEST = "request_too_long";
    static final String LONG_RESPONSE = "response_too_long";
    static final String UNKNOWN_COMMAND = "unknown_command";
    static final String WRONG_ARGUMENTS = "incorrect_argument_count";

    private static final int LONGEST_REQUEST = 256;
    private static final int LONGEST_RESPONSE = 512;
    private static final int LONGEST_HELD_LINE = 4096;
    private static final int MOST_LOGGED_BYTES = 65_536;
    private static final int MOST_LOGGED_LINES = 4096;
    private static final byte[] SASL_DATA = Bytes.ascii("<SASL DATA>");

    private final ParserContext context;
    private final Backlog<Pop3Transaction> backlog;
    private final LineCutter requests = new LineCutter(LONGEST_HELD_LINE);
    private final LineCutter responses = new LineCutter(LONGEST_HELD_LINE);
    /** The transaction whose response has more lines to come. */
    private @Nullable Pop3Transaction listing;

    private boolean challenged;

    Pop3Parser(ParserContext context, int transactions) {
        this.context = context;
        backlog = new Backlog<>(context, transactions);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        LineCutter lines = direction == TO_SERVER ? requests : responses;
        int at = lines.start(data, from, to);
        for (; lines.cut(data, at, to); at = lines.next) {
            if (direction == TO_SERVER) {
                readRequest(data, at, lines.end);
            } else if (listing != null) {
                readListed(listing, data, at, lines.end);
            } else if (!readStatus(data, at, lines.end)) {
                return FAILED;
            }
        }
        return at - from;
    }

    private void readRequest(byte[] data, int from, int to) {
        Pop3Transaction exchange = backlog.open(new Pop3Transaction());
        context.inspectRawStream(TO_SERVER);
        if (challenged) {
            challenged = false;
            exchange.parts().add(Part.COMMAND, SASL_DATA, 0, SASL_DATA.length);
            return;
        }
        int end = Lines.wordEnd(data, from, to);
        exchange.parts().add(Part.COMMAND, data, from, end);
        Pop3Verb keyword = Pop3Verb.of(data, from, end);
        for (int at = Lines.skipBlanks(data, end, to); at < to; at = Lines.skipBlanks(data, end, to)) {
            end = Lines.wordEnd(data, at, to);
            exchange.parts().add(Part.ARGUMENT, data, at, end);
        }
        int arguments = exchange.parts().count() - 1;
        exchange.hasLongResponse = keyword != null && keyword.hasLongResponse(arguments);
        exchange.startsTls = keyword == Pop3Verb.STLS;
        // Suricata knows the commands in capitals only.
        if (keyword == null || !Bytes.startsWith(data, from, to, keyword.name())) {
            exchange.raise(UNKNOWN_COMMAND);
        } else if (!keyword.takes(arguments)) {
            exchange.raise(WRONG_ARGUMENTS);
        }
        if (requests.next - from > LONGEST_REQUEST) {
            exchange.raise(LONG_REQUEST);
        }
    }

    private boolean readStatus(byte[] data, int from, int to) {
        boolean success = Bytes.startsWith(data, from, to, "+");
        if (!success && !Bytes.startsWith(data, from, to, "-ERR")) {
            return false;
        }
        Pop3Transaction oldest = backlog.oldest();
        Pop3Transaction exchange = oldest == null ? backlog.open(new Pop3Transaction()) : oldest;
        challenged = success && !Bytes.startsWith(data, from, to, "+OK");
        exchange.success = success;
        exchange.parts().add(Part.HEADER, data, Lines.skipBlanks(data, Lines.wordEnd(data, from, to), to), to);
        if (responses.next - from > LONGEST_RESPONSE) {
            exchange.raise(LONG_RESPONSE);
        }
        if (success && !challenged && exchange.hasLongResponse) {
            listing = exchange;
            return true;
        }
        if (success && exchange.startsTls) {
            context.switchProtocol("tls");
        }
        finish(exchange);
        return true;
    }

    private void readListed(Pop3Transaction exchange, byte[] data, int from, int to) {
        Parts parts = exchange.parts();
        if (to - from == 1 && data[from] == '.') {
            listing = null;
            finish(exchange);
        } else if (parts.size() < MOST_LOGGED_BYTES && parts.count() < MOST_LOGGED_LINES) {
            parts.add(Part.LINE, data, from, to);
        }
    }

    private void finish(Pop3Transaction exchange) {
        exchange.finish();
        context.inspectRawStream(TO_CLIENT);
    }
}
