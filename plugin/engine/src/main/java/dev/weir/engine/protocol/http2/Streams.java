package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.protocol.dns.DnsMessage;
import dev.weir.engine.protocol.http.HttpText;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A connection's open streams, and what their headers and data mean. */
final class Streams {
    private static final String DNS_TYPE = "application/dns-message";
    private static final byte[] NO_NAME = {};

    private final Http2Handler handler;
    private final ParserContext context;
    private final Map<Integer, Exchange> open = new LinkedHashMap<>();
    private Exchange lastClosed = new Exchange(0);

    Streams(Http2Handler handler, ParserContext context) {
        this.handler = handler;
        this.context = context;
    }

    /** The stream's transaction. Each frame of stream 0 gets one to itself, which is closed from the start. */
    Exchange find(int streamId, int frameType) {
        Exchange exchange = streamId == 0 ? null : open.get(streamId);
        if (exchange != null && !exchange.isReleased) {
            return exchange;
        }
        if (streamId != 0 && lastClosed.streamId == streamId && !lastClosed.isReleased) {
            if (frameType != Codes.RESET && frameType != Codes.WINDOW_UPDATE && frameType != Codes.PRIORITY) {
                Http2Event.STREAM_ID_REUSE.raiseOn(lastClosed);
            }
            return lastClosed;
        }
        exchange = new Exchange(streamId);
        context.open(exchange);
        if (streamId == 0) {
            exchange.request.isClosed = true;
            exchange.response.isClosed = true;
        } else {
            makeRoom();
            open.put(streamId, exchange);
        }
        return exchange;
    }

    void onHeaders(Exchange exchange, Direction direction) {
        if (direction != Direction.TO_SERVER) {
            return;
        }
        Half request = exchange.request;
        byte[] authority = request.value(":authority");
        byte[] host = request.value("host");
        if (authority != null && Bytes.indexOf(authority, 0, authority.length, '@') >= 0) {
            Http2Event.USERINFO_IN_URI.raiseOn(exchange);
        }
        if (authority != null && host != null && !Arrays.equals(authority, host)) {
            Http2Event.AUTHORITY_HOST_MISMATCH.raiseOn(exchange);
        }
        byte[] path = request.value(":path");
        if (path != null && request.dns == null && namesDns(request, "accept")) {
            readDnsQuery(exchange, path);
        }
    }

    void onData(Exchange exchange, Direction direction, byte[] data, int from, int to) {
        Half half = exchange.half(direction);
        if (exchange.streamId == 0) {
            Http2Event.DATA_STREAM_ZERO.raiseOn(exchange);
        }
        if (half.isClosed) {
            return;
        }
        Content content = half.content == null ? openContent(exchange, half) : half.content;
        content.add(data, from, to);
        if (content.dns != null && content.dns.length() > Content.LONGEST_DNS_MESSAGE) {
            boolean request = direction == Direction.TO_SERVER;
            (request ? Http2Event.DNS_REQUEST_TOO_LONG : Http2Event.DNS_RESPONSE_TOO_LONG).raiseOn(exchange);
        }
    }

    /** Closes one side of a stream, with its file whole or cut short. */
    void close(Exchange exchange, Direction direction, boolean whole) {
        Half half = exchange.half(direction);
        if (half.isClosed) {
            return;
        }
        half.isClosed = true;
        exchange.touch(direction);
        if (half.content != null) {
            half.content.finish(whole);
            ByteBuilder dns = half.content.dns;
            if (dns != null && dns.length() <= Content.LONGEST_DNS_MESSAGE) {
                readDns(exchange, half, dns.copy());
            }
        }
        if (exchange.isClosed()) {
            exchange.touch(direction.opposite());
            open.remove(exchange.streamId);
            lastClosed = exchange;
        }
        context.inspectRawStream(direction);
    }

    void end(Direction direction) {
        for (Exchange exchange : List.copyOf(open.values())) {
            close(exchange, direction, false);
        }
    }

    private void makeRoom() {
        if (open.size() >= handler.mostStreams) {
            Exchange oldest = open.values().iterator().next();
            Http2Event.TOO_MANY_STREAMS.raiseOn(oldest);
            close(oldest, Direction.TO_SERVER, false);
            close(oldest, Direction.TO_CLIENT, false);
        }
    }

    private Content openContent(Exchange exchange, Half half) {
        TrackedFile file = handler.files.open(context, exchange, NO_NAME);
        half.files = List.of(file);
        Content content = new Content(exchange, file, namesDns(half, "content-type"));
        half.content = content;
        byte[] coding = half.value("content-encoding");
        if (coding != null) {
            content.decodeAs(coding, handler.decoders);
        }
        return content;
    }

    private boolean namesDns(Half half, String header) {
        byte[] type = handler.readsDns ? half.value(header) : null;
        return type != null && Bytes.equalsIgnoreCase(type, 0, type.length, DNS_TYPE);
    }

    private void readDnsQuery(Exchange exchange, byte[] path) {
        int at = HttpText.find(path, 0, path.length, '?');
        while (at < path.length && !Bytes.startsWith(path, at + 1, path.length, "dns=")) {
            at = HttpText.find(path, at + 1, path.length, '&');
        }
        if (at == path.length) {
            return;
        }
        int from = at + "?dns=".length();
        String text =
                new String(path, from, HttpText.find(path, from, path.length, '&') - from, StandardCharsets.US_ASCII);
        byte[] query = fromBase64(text);
        if (query != null) {
            readDns(exchange, exchange.request, query);
        }
    }

    /** Decodes either alphabet, padded or not; null if the text is neither. */
    static byte @Nullable [] fromBase64(String text) {
        try {
            return Base64.getUrlDecoder().decode(text.replace('+', '-').replace('/', '_'));
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }

    private void readDns(Exchange exchange, Half half, byte[] bytes) {
        half.dns = DnsMessage.parse(bytes, 0, bytes.length);
        if (half.dns != null) {
            half.dns.raiseEvents(exchange);
            context.relabel(DohProtocol.NAME);
        }
    }
}
