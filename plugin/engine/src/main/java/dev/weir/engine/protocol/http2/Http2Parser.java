package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.http.UpgradedRequest;
import dev.weir.engine.protocol.http2.Half.Note;
import org.jspecify.annotations.Nullable;

/** Cuts a connection into frames, and gives each to its stream. A frame is read once all of it has come. */
final class Http2Parser implements Parser {
    static final int HEADER_LENGTH = 9;
    static final int TYPE_AT = 3;
    static final int FLAGS_AT = 4;

    private static final String PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
    private static final int STREAM_AT = 5;
    private static final int END_STREAM = 0x01;
    private static final int END_HEADERS = 0x04;
    private static final int PADDED = 0x08;
    private static final int HAS_PRIORITY = 0x20;
    private static final int PRIORITY_LENGTH = 5;
    private static final int SETTING_LENGTH = 6;

    private final Http2Handler handler;
    private final ParserContext context;
    private final Streams streams;
    private final Sender client;
    private final Sender server;
    private boolean sawPreface;

    /** One direction's header compression, and the header block that it is part-way through. */
    private static final class Sender {
        final Direction direction;
        final HpackDecoder hpack;
        final ByteBuilder block = new ByteBuilder();
        boolean blockEndsStream;

        @Nullable
        Exchange blockOwner;

        Sender(Direction direction, long largestTable) {
            this.direction = direction;
            hpack = new HpackDecoder(largestTable);
        }
    }

    Http2Parser(Http2Handler handler, ParserContext context) {
        this.handler = handler;
        this.context = context;
        streams = new Streams(handler, context);
        client = new Sender(Direction.TO_SERVER, handler.largestTable);
        server = new Sender(Direction.TO_CLIENT, handler.largestTable);
        if (context.inheritance() instanceof UpgradedRequest request) {
            inherit(request);
        }
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        if (direction == Direction.TO_SERVER && !sawPreface) {
            if (to - at < PREFACE.length()) {
                return 0;
            }
            if (!Bytes.startsWith(data, at, to, PREFACE)) {
                Http2Event.INVALID_CLIENT_MAGIC.raiseOn(streams.find(0, Codes.SETTINGS));
                return FAILED;
            }
            sawPreface = true;
            at += PREFACE.length();
        }
        while (to - at >= HEADER_LENGTH && to - at - HEADER_LENGTH >= Bytes.u24(data, at)) {
            int end = at + HEADER_LENGTH + Bytes.u24(data, at);
            boolean acknowledgesSettings = data[at + TYPE_AT] == Codes.SETTINGS && end == at + HEADER_LENGTH;
            Sender sender = direction == Direction.TO_SERVER ? client : server;
            Exchange exchange = acknowledgesSettings ? null : readFrame(sender, data, at, end);
            context.frame(Http2Protocol.HEADER_FRAME, direction, data, at, at + HEADER_LENGTH, exchange);
            context.frame(Http2Protocol.PAYLOAD_FRAME, direction, data, at + HEADER_LENGTH, end, exchange);
            context.frame(Http2Protocol.WHOLE_FRAME, direction, data, at, end, exchange);
            at = end;
        }
        return at - from;
    }

    @Override
    public void end(Direction direction) {
        streams.end(direction);
    }

    private void inherit(UpgradedRequest request) {
        Exchange first = streams.find(1, Codes.HEADERS);
        request.forEachHeader((name, value) -> first.request.add(new HeaderField(name, value), first));
        first.request.isClosed = true;
        first.request.isInherited = true;
        if (request.settings().isEmpty()) {
            return;
        }
        byte[] settings = Streams.fromBase64(request.settings());
        if (settings == null || settings.length % SETTING_LENGTH != 0) {
            Http2Event.INVALID_HTTP1_SETTINGS.raiseOn(first);
        } else {
            Exchange connection = streams.find(0, Codes.SETTINGS);
            connection.request.note(Note.FRAME_TYPE, Codes.SETTINGS, connection);
            readControl(connection, Direction.TO_SERVER, Codes.SETTINGS, settings, 0, settings.length);
        }
    }

    private Exchange readFrame(Sender sender, byte[] data, int start, int end) {
        int type = Bytes.u8(data, start + TYPE_AT);
        int flags = data[start + FLAGS_AT];
        int from = start + HEADER_LENGTH;
        int to = end;
        if ((flags & PADDED) != 0 && (type == Codes.DATA || type == Codes.HEADERS || type == Codes.PUSH_PROMISE)) {
            to = from < end ? end - Bytes.u8(data, from) : end;
            from++;
        }
        Exchange exchange = ownerOf(sender, type, u31(data, start + STREAM_AT), data, from, to);
        exchange.touch(sender.direction);
        exchange.half(sender.direction).note(Note.FRAME_TYPE, type, exchange);
        if (from > to) {
            Http2Event.INVALID_FRAME_DATA.raiseOn(exchange);
        } else if (type == Codes.DATA) {
            streams.onData(exchange, sender.direction, data, from, to);
            if ((flags & END_STREAM) != 0) {
                streams.close(exchange, sender.direction, true);
            }
        } else if (type == Codes.HEADERS || type == Codes.PUSH_PROMISE || type == Codes.CONTINUATION) {
            int block = beginBlock(sender, exchange, type, flags, data, from, to);
            addToBlock(sender, exchange, (flags & END_HEADERS) != 0, data, block, to);
        } else if (!readControl(exchange, sender.direction, type, data, from, to)) {
            Http2Event.INVALID_FRAME_LENGTH.raiseOn(exchange);
        }
        return exchange;
    }

    /** A promise, with its continuations, belongs to the stream that it promises. */
    private Exchange ownerOf(Sender sender, int type, int streamId, byte[] data, int from, int to) {
        if (type == Codes.CONTINUATION && sender.blockOwner != null) {
            return sender.blockOwner;
        }
        boolean promises = type == Codes.PUSH_PROMISE && to - from >= Integer.BYTES;
        return streams.find(promises ? u31(data, from) : streamId, type);
    }

    /** Reads what stands before a frame's part of a header block, and returns where that part starts. */
    private int beginBlock(Sender sender, Exchange exchange, int type, int flags, byte[] data, int from, int to) {
        if (type == Codes.CONTINUATION) {
            if (sender.blockOwner == null) {
                Http2Event.CONTINUATION_WITHOUT_HEADERS.raiseOn(exchange);
            }
            return from;
        }
        sender.block.clear();
        sender.blockEndsStream = type == Codes.HEADERS && (flags & END_STREAM) != 0;
        if (type == Codes.PUSH_PROMISE) {
            streams.close(exchange, sender.direction.opposite(), true);
            return Math.min(to, from + Integer.BYTES);
        }
        if ((flags & HAS_PRIORITY) == 0 || to - from < PRIORITY_LENGTH) {
            return from;
        }
        exchange.half(sender.direction).note(Note.PRIORITY, Bytes.u8(data, from + Integer.BYTES), exchange);
        return from + PRIORITY_LENGTH;
    }

    private void addToBlock(Sender sender, Exchange exchange, boolean last, byte[] data, int from, int to) {
        ByteBuilder block = sender.block;
        if (block.length() > handler.longestHeaderBlock) {
            Http2Event.REASSEMBLY_LIMIT_REACHED.raiseOn(exchange);
        } else {
            block.append(data, from, to);
        }
        sender.blockOwner = last ? null : exchange;
        if (last) {
            sender.hpack.decode(block.data(), 0, block.length(), exchange, exchange.half(sender.direction));
            block.clear();
            streams.onHeaders(exchange, sender.direction);
            if (sender.blockEndsStream) {
                streams.close(exchange, sender.direction, true);
            }
            sender.blockEndsStream = false;
        }
    }

    /** Returns false if the frame's length does not suit its type. */
    private boolean readControl(Exchange exchange, Direction direction, int type, byte[] data, int from, int to) {
        Half half = exchange.half(direction);
        int length = to - from;
        if (type == Codes.PRIORITY && length == PRIORITY_LENGTH) {
            half.note(Note.PRIORITY, Bytes.u8(data, from + Integer.BYTES), exchange);
        } else if (type == Codes.RESET && length == Integer.BYTES) {
            half.note(Note.ERROR_CODE, Bytes.u32(data, from), exchange);
            streams.close(exchange, direction, false);
        } else if (type == Codes.GO_AWAY && length >= 2 * Integer.BYTES) {
            half.note(Note.ERROR_CODE, Bytes.u32(data, from + Integer.BYTES), exchange);
        } else if (type == Codes.WINDOW_UPDATE && length == Integer.BYTES) {
            half.note(Note.WINDOW, u31(data, from), exchange);
        } else if (type == Codes.SETTINGS && length % SETTING_LENGTH == 0) {
            for (int at = from; at < to; at += SETTING_LENGTH) {
                half.note(Note.SETTING, (long) Bytes.u16(data, at) << Integer.SIZE | Bytes.u32(data, at + 2), exchange);
            }
        } else {
            return type == Codes.PING || type > Codes.CONTINUATION;
        }
        return true;
    }

    /** Reads 31 bits that follow a reserved one. */
    private static int u31(byte[] data, int at) {
        return Bytes.i32(data, at) & Integer.MAX_VALUE;
    }
}
