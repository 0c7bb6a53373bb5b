package dev.weir.engine.protocol.pgsql;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Backlog;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.pgsql.PgsqlTransaction.Part;

/** Cuts both directions into messages, and gives each response to the oldest request that waits. */
final class PgsqlParser implements Parser {
    static final String BAD_REQUEST = "malformed_request";
    static final String BAD_RESPONSE = "malformed_response";
    static final String BAD_LENGTH = "invalid_length";
    static final String MANY_RESPONSES = "too_many_responses";
    static final int CLEARTEXT = 3;
    static final int MD5 = 5;
    static final int SASL = 10;
    static final int SASL_CONTINUE = 11;

    /** The type and the length. */
    private static final int HEADER_LENGTH = 5;
    /** Only so much of a longer message is read. */
    private static final int LONGEST_KEPT = 1 << 20;

    private static final String KEPT_RESPONSES = "RSKCENATGHc";

    private final ParserContext context;
    private final Backlog<PgsqlTransaction> backlog;
    private final int mostResponses;
    private final long[] skipping = new long[2];
    /** What the server has asked the next message of type {@code p} to be. */
    private Request credentials = Request.PASSWORD;

    PgsqlParser(ParserContext context, int transactions, int mostResponses) {
        this.context = context;
        this.mostResponses = mostResponses;
        backlog = new Backlog<>(context, transactions);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (at < to) {
            int used = (int) Math.min(skipping[direction.ordinal()], to - at);
            skipping[direction.ordinal()] -= used;
            if (used == 0) {
                used = direction == TO_CLIENT && readSslAnswer(data, at) ? 1 : readMessage(direction, data, at, to);
            }
            if (used <= 0) {
                return used == FAILED ? FAILED : at - from;
            }
            at += used;
        }
        return at - from;
    }

    private boolean readSslAnswer(byte[] data, int at) {
        PgsqlTransaction asked = backlog.oldest();
        if (asked == null || asked.request != Request.SSL || (data[at] != 'S' && data[at] != 'N')) {
            return false;
        }
        asked.parts().add(Part.RESPONSE, data, at, at + 1);
        finish(asked);
        if (data[at] == 'S') {
            context.switchProtocol("tls");
        }
        return true;
    }

    private int readMessage(Direction direction, byte[] data, int from, int to) {
        if (to - from < HEADER_LENGTH) {
            return 0;
        }
        boolean opening = direction == TO_SERVER && data[from] == 0;
        int body = from + (opening ? Integer.BYTES : HEADER_LENGTH);
        long length = Bytes.u32(data, body - Integer.BYTES) - Integer.BYTES;
        if (length < (opening ? Integer.BYTES : 0)) {
            return fail(BAD_LENGTH);
        }
        boolean bulk = data[from] == 'd' || (data[from] == 'D' && direction == TO_CLIENT);
        int kept = (int) Math.min(length, bulk ? Short.BYTES : LONGEST_KEPT);
        if (kept > to - body) {
            return 0;
        }
        skipping[direction.ordinal()] = length - kept;
        if (direction == TO_CLIENT) {
            readResponse(data, from, body + kept, length);
        } else if (!readRequest(data, from, body, body + kept)) {
            return fail(BAD_REQUEST);
        }
        return body + kept - from;
    }

    private boolean readRequest(byte[] data, int from, int body, int to) {
        Request request =
                switch (data[from]) {
                    case 0 -> Request.ofOpening(Bytes.i32(data, body));
                    case 'p' -> credentials;
                    case 'Q' -> Request.QUERY;
                    case 'c' -> Request.COPY_DONE;
                    case 'f' -> Request.COPY_FAIL;
                    case 'X' -> Request.TERMINATE;
                    default -> null;
                };
        if (request == null) {
            return data[from] != 0;
        }
        int nul = request == Request.QUERY ? Bytes.indexOf(data, body, to, 0) : to;
        if (nul < 0 && skipping[TO_SERVER.ordinal()] == 0) {
            return false;
        }
        PgsqlTransaction exchange = backlog.open(new PgsqlTransaction(request));
        exchange.parts().add(request, data, body, nul < 0 ? to : nul);
        if (request == Request.TERMINATE || request == Request.CANCEL) {
            exchange.finish();
        }
        context.inspectRawStream(TO_SERVER);
        return true;
    }

    private void readResponse(byte[] data, int from, int to, long length) {
        PgsqlTransaction exchange = backlog.oldest();
        if (exchange == null) {
            return;
        }
        int type = data[from];
        int body = from + HEADER_LENGTH;
        if (type == 'D' || type == 'd') {
            boolean columned = type == 'D' && to - body == Short.BYTES;
            exchange.rows++;
            exchange.rowBytes +=
                    columned ? length - Short.BYTES - (long) Integer.BYTES * Bytes.u16(data, body) : length;
        } else if (exchange.parts().count() > mostResponses || exchange.parts().size() > 2 * LONGEST_KEPT) {
            exchange.raise(MANY_RESPONSES);
        } else if (KEPT_RESPONSES.indexOf(type) >= 0) {
            exchange.parts().add(Part.RESPONSE, data, from, from + 1);
            exchange.parts().extendLast(data, body, to);
        }
        int method = type == 'R' && to - body >= Integer.BYTES ? Bytes.i32(data, body) : 0;
        boolean asks = method == CLEARTEXT || method == MD5 || method == SASL || method == SASL_CONTINUE;
        if (asks) {
            credentials = method == SASL
                    ? Request.SASL_START
                    : method == SASL_CONTINUE ? Request.SASL_RESPONSE : Request.PASSWORD;
        }
        if (asks || type == 'Z' || type == 'G') {
            finish(exchange);
        }
    }

    private void finish(PgsqlTransaction exchange) {
        exchange.finish();
        context.inspectRawStream(TO_CLIENT);
    }

    private int fail(String event) {
        backlog.open(new PgsqlTransaction(null)).raise(event);
        return FAILED;
    }
}
