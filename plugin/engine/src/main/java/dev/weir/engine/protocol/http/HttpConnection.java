package dev.weir.engine.protocol.http;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Direction;
import java.util.ArrayDeque;

/** One flow's two readers, and the requests that still wait for their responses. */
final class HttpConnection implements Parser {
    final HttpHandler handler;
    final ParserContext context;
    final ServerOptions options;
    final RequestReader requests;
    final ResponseReader responses;

    private final ArrayDeque<HttpTransaction> unanswered = new ArrayDeque<>(2);

    HttpConnection(HttpHandler handler, ParserContext context, ServerOptions options) {
        this.handler = handler;
        this.context = context;
        this.options = options;
        requests = new RequestReader(this);
        responses = new ResponseReader(this);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        return reader(direction).parse(data, from, to);
    }

    @Override
    public boolean skipGap(Direction direction, long length) {
        reader(direction).skipGap(length);
        return true;
    }

    @Override
    public void end(Direction direction) {
        reader(direction).end();
    }

    @Override
    public void close() {
        requests.close();
        responses.close();
    }

    /** Opens a transaction for a request. Past the cap, the oldest request stops waiting for its response. */
    HttpTransaction openRequest() {
        if (unanswered.size() >= options.mostUnanswered) {
            HttpTransaction oldest = unanswered.removeFirst();
            oldest.response.progress = Stage.COMPLETE;
            oldest.touch(Direction.TO_CLIENT);
            handler.unanswered.increment();
        }
        HttpTransaction transaction = open();
        unanswered.addLast(transaction);
        return transaction;
    }

    /** The transaction that the next response belongs to; a new one if its request was not seen. */
    HttpTransaction openResponse() {
        HttpTransaction transaction = unanswered.pollFirst();
        if (transaction == null) {
            transaction = open();
            transaction.raise(HttpEvent.UNABLE_TO_MATCH_RESPONSE_TO_REQUEST);
            RequestLine.standIn(transaction);
        }
        return transaction;
    }

    private HttpTransaction open() {
        HttpTransaction transaction = new HttpTransaction(handler, options);
        context.open(transaction);
        return transaction;
    }

    private MessageReader reader(Direction direction) {
        return direction == Direction.TO_SERVER ? requests : responses;
    }
}
