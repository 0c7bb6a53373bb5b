package dev.weir.engine.protocol.http;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Direction;
import java.util.List;

/** A request and its response. */
public final class HttpTransaction extends Transaction {
    final Message request = new Message();
    final Message response = new Message();
    final UriParts uri = new UriParts();
    final ServerOptions options;

    /** The response's status code, or -1. */
    int status = -1;

    /** Whether the request has no protocol and no headers, as in HTTP/0.9. */
    boolean isSimple;

    /** Whether the request's headers have ended properly, which settles its host. */
    boolean knowsHost;

    private final HttpHandler handler;

    HttpTransaction(HttpHandler handler, ServerOptions options) {
        this.handler = handler;
        this.options = options;
    }

    @Override
    public int progress(Direction direction) {
        return message(direction).progress;
    }

    @Override
    public String progressName(Direction direction) {
        return Stage.names(direction).get(progress(direction));
    }

    @Override
    public boolean isComplete(Direction direction) {
        return progress(direction) == Stage.COMPLETE;
    }

    @Override
    public void describe(RecordWriter record) {
        HttpRecord.write(this, record);
    }

    @Override
    public List<? extends TransferredFile> files(Direction direction) {
        return message(direction).files;
    }

    @Override
    public void inspected(Direction direction) {
        message(direction).inspected();
    }

    @Override
    public void release() {
        request.release(handler);
        response.release(handler);
    }

    /** Shows the value of a request header, whose name may be in any case, or returns false if there is none. */
    public boolean requestHeader(String name, ByteView out) {
        return request.head.headers.value(new HeaderName(name), out);
    }

    Message message(Direction direction) {
        return direction == Direction.TO_SERVER ? request : response;
    }

    void raise(HttpEvent event) {
        raise(event.label);
    }

    void beginRequest() {
        request.begin(handler);
    }

    boolean hasMethod(String method) {
        Head head = request.head;
        return head.first.isPresent() && HttpText.isExactly(head.data(), head.first.from, head.first.to, method);
    }

    /** Shows the host in lower case and without its port. One in the URI counts before the Host header. */
    boolean showHost(BufferView out) {
        if (!knowsHost) {
            return false;
        }
        if (uri.hostAndPort.isPresent()) {
            return HostAndPort.showHost(request.head.data(), uri.hostAndPort.from, uri.hostAndPort.to, out);
        }
        HeaderTable headers = request.head.headers;
        int host = headers.find(HeaderName.HOST);
        return host >= 0
                && HostAndPort.showHost(headers.data(host), headers.valueFrom(host), headers.valueTo(host), out);
    }

    byte[] normalizedPath() {
        ByteBuilder path = new ByteBuilder();
        Head head = request.head;
        if (head.second.isPresent()) {
            int end = UriNormalizer.pathEnd(head.data(), uri.pathFrom, head.second.to);
            options.normalizer.appendPath(head.data(), uri.pathFrom, end, path);
        }
        return path.copy();
    }
}
