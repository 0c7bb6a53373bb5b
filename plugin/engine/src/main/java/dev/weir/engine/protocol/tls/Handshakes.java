package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import java.util.ArrayList;
import java.util.List;

/** Reads the messages in handshake records, joining those that span several. */
final class Handshakes {
    private static final int HEADER_LENGTH = 4;
    private static final int LENGTH_LENGTH = 3;
    private static final int MAX_MESSAGE_LENGTH = 1 << 20;
    private static final int CLIENT_HELLO = 1;
    private static final int SERVER_HELLO = 2;
    private static final int CERTIFICATE = 11;
    private static final int SERVER_KEY_EXCHANGE = 12;
    private static final int CERTIFICATE_REQUEST = 13;
    private static final int SERVER_HELLO_DONE = 14;
    private static final int CLIENT_KEY_EXCHANGE = 16;
    /** One bit for each type of message that may be seen in the clear: 0 to 2, 4, 11 to 16 and 20 to 22. */
    private static final int KNOWN_TYPES = 0b111_000_111111_000000_1_0_111;

    private Handshakes() {}

    /** Returns false if the record is malformed. */
    static boolean readRecord(TlsTransaction connection, Direction direction, byte[] data, int from, int to) {
        Party party = connection.party(direction);
        ByteBuilder fragment = party.fragment;
        if (fragment == null) {
            int rest = readMessages(connection, direction, data, from, to);
            if (rest < to) {
                fragment = new ByteBuilder();
                fragment.append(data, rest, to);
            }
        } else {
            fragment.append(data, from, to);
            int rest = readMessages(connection, direction, fragment.data(), 0, fragment.length());
            if (rest > 0) {
                fragment.discard(rest);
            }
        }
        party.fragment = fragment == null || fragment.length() == 0 ? null : fragment;
        return fragment == null || fragment.length() <= MAX_MESSAGE_LENGTH;
    }

    /** Returns where the first incomplete message starts. */
    private static int readMessages(TlsTransaction connection, Direction direction, byte[] data, int from, int to) {
        int at = from;
        while (to - at >= HEADER_LENGTH) {
            int type = Bytes.u8(data, at);
            int end = at + HEADER_LENGTH + Bytes.u24(data, at + 1);
            if (type >= Integer.SIZE || (KNOWN_TYPES >> type & 1) == 0) {
                connection.raise("invalid_handshake_message");
            } else if (end > to) {
                break;
            } else {
                readMessage(connection, direction, type, data, at + HEADER_LENGTH, end);
            }
            at = Math.min(end, to);
        }
        return at;
    }

    private static void readMessage(
            TlsTransaction connection, Direction direction, int type, byte[] data, int from, int to) {
        switch (type) {
            case CLIENT_HELLO, SERVER_HELLO ->
                takeHello(connection, direction, new Hello(type == CLIENT_HELLO, data, from, to));
            case SERVER_KEY_EXCHANGE -> connection.enterState(TlsTests.SERVER_KEY_EXCHANGE);
            case CLIENT_KEY_EXCHANGE -> connection.enterState(TlsTests.CLIENT_KEY_EXCHANGE);
            case CERTIFICATE_REQUEST -> {
                connection.clientCertificateDue = true;
                connection.enterState(0);
            }
            case SERVER_HELLO_DONE -> connection.endServerHello();
            case CERTIFICATE -> {
                readChain(connection, connection.party(direction), data, from, to);
                connection.advance(direction, TlsTransaction.CERTIFICATE);
            }
            default -> {}
        }
    }

    /** A repeated hello changes the version, but the first sound one keeps the name and the fingerprints. */
    private static void takeHello(TlsTransaction connection, Direction direction, Hello hello) {
        Party party = connection.party(direction);
        connection.enterState(hello.isFromClient() ? TlsTests.CLIENT_HELLO : TlsTests.SERVER_HELLO);
        connection.touch(direction);
        party.greeted = true;
        party.version = hello.version();
        String fault = party.serverName() != null && hello.serverName() != null ? Hello.REPEATED_NAME : hello.fault();
        if (party.hello == null || (party.serverName() == null && hello.serverName() != null)) {
            party.hello = hello;
        }
        if (fault != null) {
            connection.raise(fault);
            return;
        }
        if (party.fingerprints == null) {
            party.fingerprints = new Fingerprints(hello, 't');
        }
        connection.advance(direction, TlsTransaction.HELLO);
    }

    private static void readChain(TlsTransaction connection, Party party, byte[] data, int from, int to) {
        int end = endOf(data, from, to);
        if (end > to || !party.chain.isEmpty()) {
            return;
        }
        List<byte[]> chain = new ArrayList<>(4);
        party.chain = chain;
        for (int at = from + LENGTH_LENGTH; at < end; at = endOf(data, at, end)) {
            if (endOf(data, at, end) > end) {
                connection.raise("invalid_certificate");
                return;
            }
            Certificate next = connection.options.certificates().read(data, at + LENGTH_LENGTH, endOf(data, at, end));
            if (at > from + LENGTH_LENGTH || takeCertificate(connection, party, next)) {
                chain.add(next.der);
            }
        }
    }

    private static boolean takeCertificate(TlsTransaction connection, Party party, Certificate certificate) {
        if (certificate.fault != null) {
            connection.raise(certificate.fault);
            return false;
        }
        party.certificate = certificate;
        return true;
    }

    /** Where a field with a three-byte length ends; past the limit if it is cut short. */
    private static int endOf(byte[] data, int at, int limit) {
        return at + LENGTH_LENGTH > limit ? limit + 1 : at + LENGTH_LENGTH + Bytes.u24(data, at);
    }
}
