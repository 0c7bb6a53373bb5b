package dev.weir.engine.protocol.quic;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.FieldCursor;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/** Reads the packets of each datagram until their side has finished its hello. */
final class QuicParser implements Parser {
    private final ParserContext context;
    private final QuicHandler handler;
    /** For each direction; null once its hello has been read. */
    private final @Nullable InitialFrames[] frames = {new InitialFrames(), new InitialFrames()};

    private InitialProtection.@Nullable Secret secret;
    private boolean retried;

    QuicParser(ParserContext context, QuicHandler handler) {
        this.context = context;
        this.handler = handler;
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (at < to && frames[direction.ordinal()] != null && !QuicHeader.isShort(data[at])) {
            QuicHeader header = QuicHeader.read(data, at, to);
            if (header == null) {
                return FAILED;
            }
            QuicTransaction packet = new QuicTransaction(header, direction, handler.ja3, handler.ja4);
            context.open(packet);
            if (header.kind == QuicHeader.Kind.INITIAL && !readInitial(packet, direction, data)) {
                return FAILED;
            }
            if (header.kind == QuicHeader.Kind.RETRY && direction == Direction.TO_CLIENT && !retried) {
                // The client starts again, with keys from a new connection id. It heeds only one such request.
                retried = true;
                secret = null;
                frames[Direction.TO_SERVER.ordinal()] = new InitialFrames();
            }
            at = header.payloadTo;
        }
        return to - from;
    }

    private boolean readInitial(QuicTransaction packet, Direction direction, byte[] data) {
        FieldCursor payload = payloadOf(packet.header, direction, data);
        InitialFrames reader = frames[direction.ordinal()];
        if (payload == null || reader == null || !reader.read(payload, packet)) {
            packet.raise(payload == null ? "failed_decrypt" : "error_on_data");
            return false;
        }
        if (packet.hasHello()) {
            frames[direction.ordinal()] = null;
        }
        return true;
    }

    private @Nullable FieldCursor payloadOf(QuicHeader header, Direction direction, byte[] data) {
        try {
            String salt = secret == null ? InitialProtection.saltOf(header.version) : null;
            if (salt != null) {
                secret = handler.protection().secret(salt, header, data);
            }
            if (secret == null) {
                return new FieldCursor(data, header.payloadFrom, header.payloadTo);
            }
            byte[] plain = handler.protection().open(secret, direction, header, data);
            return plain == null ? null : new FieldCursor(plain, 0, plain.length);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks a cipher that QUIC needs", e);
        }
    }
}
