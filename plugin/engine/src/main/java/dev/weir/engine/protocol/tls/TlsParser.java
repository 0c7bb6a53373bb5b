package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** Cuts a connection into records. Application data is stepped over as it comes; other records are read whole. */
final class TlsParser implements Parser {
    private static final int HEADER_LENGTH = 5;
    private static final int MAX_RECORD_LENGTH = (1 << 14) + 1024;
    private static final int CHANGE_CIPHER_SPEC = 20;
    private static final int ALERT = 21;
    private static final int HANDSHAKE = 22;
    private static final int APPLICATION_DATA = 23;
    private static final int HEARTBEAT = 24;
    private static final int PLAIN_ALERT_LENGTH = 2;
    private static final int FATAL = 2;

    private final ParserContext context;
    private final TlsTransaction connection;
    private final boolean showsFrames;
    private @Nullable Heartbeats heartbeats;
    private boolean cipherChanged;

    TlsParser(ParserContext context, TlsOptions options) {
        this.context = context;
        connection = new TlsTransaction(context, options);
        showsFrames = context.wants("tls.pdu") || context.wants("tls.hdr") || context.wants("tls.data");
        context.open(connection);
    }

    @Override
    public int parse(Direction direction, byte[] data, int from, int to) {
        Party party = connection.party(direction);
        int at = from;
        if (party.skipping == 0 && !party.midRecord) {
            connection.enterState(0);
        }
        while (at < to) {
            int used;
            if (party.skipping > 0) {
                used = skip(party, direction, to - at);
            } else if (Ssl2Records.startsWith(data[at])) {
                used = Ssl2Records.read(connection, direction, data, at, to);
            } else {
                used = to - at < HEADER_LENGTH ? 0 : readRecord(party, direction, data, at, to);
            }
            if (used == FAILED) {
                return FAILED;
            }
            if (used == 0) {
                break;
            }
            at += used;
        }
        party.midRecord = to - at >= HEADER_LENGTH;
        if (!party.midRecord) {
            connection.endHandshakeIfCertified();
        }
        return at - from;
    }

    @Override
    public void end(Direction direction) {
        if (!connection.party(direction).midRecord) {
            connection.finish(direction);
        }
    }

    private int skip(Party party, Direction direction, int available) {
        int skipped = Math.min(party.skipping, available);
        party.skipping -= skipped;
        if (party.skipping == 0) {
            context.inspectRawStream(direction);
        }
        return skipped;
    }

    private int readRecord(Party party, Direction direction, byte[] data, int from, int to) {
        int type = data[from];
        int length = Bytes.u16(data, from + 3);
        if (type < CHANGE_CIPHER_SPEC || type > HEARTBEAT) {
            connection.raise("invalid_record_type");
            // TLS 1.0 and 1.1 tell a peer to ignore records that it does not know.
            return party.version == TlsVersions.TLS_1_0 || party.version == TlsVersions.TLS_1_1 ? to - from : FAILED;
        }
        if (!party.greeted || party.version == TlsVersions.SSL_2) {
            party.version = Bytes.u16(data, from + 1);
            connection.touch(direction);
        }
        if (length == 0 || !TlsVersions.isValid(party.version) || length > MAX_RECORD_LENGTH) {
            boolean badVersion = length > 0 && !TlsVersions.isValid(party.version);
            connection.raise(badVersion ? "invalid_record_version" : "invalid_record_length");
            return FAILED;
        }
        int body = from + HEADER_LENGTH;
        if (body + length <= to) {
            return readWholeRecord(direction, data, from, body + length) ? HEADER_LENGTH + length : FAILED;
        }
        if (type != APPLICATION_DATA || body == to) {
            return 0;
        }
        noteApplicationData(direction);
        if (showsFrames) {
            return 0;
        }
        party.skipping = length;
        return HEADER_LENGTH;
    }

    private boolean readWholeRecord(Direction direction, byte[] data, int from, int to) {
        int body = from + HEADER_LENGTH;
        if (showsFrames) {
            context.frame("tls.pdu", direction, data, from, to, null);
            context.frame("tls.hdr", direction, data, from, body, null);
            context.frame("tls.data", direction, data, body, to, null);
        }
        String fault = null;
        switch (data[from]) {
            case APPLICATION_DATA -> noteApplicationData(direction);
            case HANDSHAKE -> fault = readHandshake(direction, data, body, to);
            case ALERT -> fault = readAlert(direction, data, body, to);
            case HEARTBEAT -> fault = readHeartbeat(direction, data, body, to);
            default -> noteCipherChange(direction);
        }
        if (fault != null) {
            connection.raise(fault);
            return false;
        }
        context.inspectRawStream(direction);
        return true;
    }

    private void noteCipherChange(Direction direction) {
        cipherChanged = true;
        if (direction == Direction.TO_SERVER) {
            connection.endHandshake(direction);
        }
    }

    private void noteApplicationData(Direction direction) {
        Hello hello = connection.client.hello;
        boolean early = !connection.server.greeted && hello != null && hello.find(Hello.EARLY_DATA) != Hello.NONE;
        if (!early) {
            connection.endHandshake(direction);
            connection.options.encryption().applyTo(context, ParserContext.Encrypted.TRACK_ONLY);
        }
    }

    private @Nullable String readHandshake(Direction direction, byte[] data, int from, int to) {
        // A TLS 1.3 client may change its cipher, for show, before the server's hello.
        boolean inTheClear =
                !cipherChanged || (connection.client.version > TlsVersions.TLS_1_2 && !connection.server.greeted);
        return !inTheClear || Handshakes.readRecord(connection, direction, data, from, to)
                ? null
                : "invalid_handshake_message";
    }

    private @Nullable String readAlert(Direction direction, byte[] data, int from, int to) {
        context.frame("tls.alert", direction, data, from, to, null);
        if (to - from == PLAIN_ALERT_LENGTH && data[from] == FATAL) {
            connection.finish(Direction.TO_SERVER);
            connection.finish(Direction.TO_CLIENT);
        }
        return to - from < PLAIN_ALERT_LENGTH ? "invalid_alert_message" : null;
    }

    private @Nullable String readHeartbeat(Direction direction, byte[] data, int from, int to) {
        context.frame("tls.heartbeat", direction, data, from, to, null);
        if (heartbeats == null) {
            heartbeats = new Heartbeats();
        }
        return heartbeats.check(direction, cipherChanged, data, from, to);
    }
}
