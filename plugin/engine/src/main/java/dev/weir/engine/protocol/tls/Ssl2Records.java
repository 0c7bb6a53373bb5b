package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.Parser;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;

/** Reads the records of SSL 2, in which clients of later versions may also wrap their hello. */
final class Ssl2Records {
    private static final int SHORT_HEADER_FLAG = 0x80;
    private static final int ERROR = 0;
    private static final int CLIENT_HELLO = 1;
    private static final int CLIENT_MASTER_KEY = 2;
    private static final int SERVER_HELLO = 4;
    private static final int MIN_HELLO_LENGTH = 7;

    private Ssl2Records() {}

    /** No record of a later version starts with either of the top two bits set. */
    static boolean startsWith(byte first) {
        return (first & 0xC0) != 0;
    }

    /** Returns the length of the record that was read, 0 if it is incomplete, or {@link Parser#FAILED}. */
    static int read(TlsTransaction connection, Direction direction, byte[] data, int from, int to) {
        boolean shortHeader = (data[from] & SHORT_HEADER_FLAG) != 0;
        int body = from + (shortHeader ? 2 : 3);
        if (body >= to) {
            return 0;
        }
        int end = body + (Bytes.u16(data, from) & (shortHeader ? 0x7FFF : 0x3FFF));
        if (end > to) {
            return 0;
        }
        connection.party(direction).version = TlsVersions.SSL_2;
        connection.context.frame("tls.ssl2.hdr", direction, data, from, body + 1, null);
        connection.context.frame("tls.ssl2.pdu", direction, data, from, end, null);
        if (end == body) {
            connection.raise("invalid_sslv2_header");
        }
        if (end == body || (data[body] == CLIENT_HELLO && end - body < MIN_HELLO_LENGTH)) {
            connection.raise("invalid_ssl_record");
            return Parser.FAILED;
        }
        readMessage(connection, direction, data, body);
        connection.context.inspectRawStream(direction);
        return end - from;
    }

    private static void readMessage(TlsTransaction connection, Direction direction, byte[] data, int at) {
        Party party = connection.party(direction);
        switch (data[at]) {
            case ERROR -> connection.raise("error_message_encountered");
            case CLIENT_HELLO, SERVER_HELLO -> {
                boolean fromClient = data[at] == CLIENT_HELLO;
                party.greeted = true;
                party.version = fromClient ? Bytes.u16(data, at + 1) : TlsVersions.SSL_2;
                connection.enterState(fromClient ? TlsTests.CLIENT_HELLO : TlsTests.SERVER_HELLO);
                connection.advance(direction, TlsTransaction.HELLO);
            }
            case CLIENT_MASTER_KEY -> connection.enterState(TlsTests.CLIENT_KEY_EXCHANGE);
            default -> {}
        }
    }
}
