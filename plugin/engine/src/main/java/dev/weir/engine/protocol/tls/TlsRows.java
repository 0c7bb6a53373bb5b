package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Row.Shape;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.util.List;

/** The buffers, fields, events and frames of TLS. */
final class TlsRows {
    private static final List<String> EVENTS = List.of(
            "invalid_sslv2_header",
            "invalid_tls_header",
            "invalid_record_version",
            "invalid_record_type",
            "invalid_record_length",
            "invalid_handshake_message",
            "heartbeat_message",
            "invalid_heartbeat_message",
            "overflow_heartbeat_message",
            "dataleak_heartbeat_mismatch",
            "handshake_invalid_length",
            "multiple_sni_extensions",
            "invalid_sni_type",
            "invalid_sni_length",
            "too_many_records_in_packet",
            "invalid_alert_message",
            "invalid_certificate",
            "certificate_invalid_length",
            "certificate_invalid_version",
            "certificate_invalid_serial",
            "certificate_invalid_algorithmidentifier",
            "certificate_invalid_x509name",
            "certificate_invalid_date",
            "certificate_invalid_extensions",
            "certificate_invalid_der",
            "certificate_invalid_subject",
            "certificate_invalid_issuer",
            "certificate_invalid_validity",
            "too_many_subject_alternative_names",
            "error_message_encountered",
            "invalid_ssl_record");
    private static final int RANDOM_TIME_END = Hello.RANDOM_AT + 4;

    private TlsRows() {}

    static void declare(Declarations rows) {
        rows.at(Sides.REQUEST, TlsTransaction.HELLO).buffer("tls.sni", "the server name asked for", Reader.NAME);
        rows.at(Sides.BOTH, TlsTransaction.HELLO)
                .buffer("tls.alpn", "each application protocol offered or chosen", Shape.LIST, Reader.PROTOCOLS)
                .buffer("tls.random", "the 32 random bytes of a hello", new Slice(Hello.RANDOM_AT, Hello.RANDOM_END))
                .buffer("tls.random_time", "the first 4 random bytes", new Slice(Hello.RANDOM_AT, RANDOM_TIME_END))
                .buffer("tls.random_bytes", "the last 28 random bytes", new Slice(RANDOM_TIME_END, Hello.RANDOM_END));
        rows.at(Sides.BOTH, TlsTransaction.CERTIFICATE)
                .buffer("tls.cert_subject", "the certificate's subject", Reader.SUBJECT)
                .buffer("tls.cert_issuer", "the certificate's issuer", Reader.ISSUER)
                .buffer("tls.cert_serial", "the certificate's serial number", Reader.SERIAL)
                .buffer("tls.cert_fingerprint", "the certificate's SHA-1 hash", Reader.FINGERPRINT)
                .buffer("tls.certs", "each certificate of the chain, as sent", Shape.LIST, Reader.CHAIN);
        rows.at(Sides.RESPONSE, TlsTransaction.CERTIFICATE)
                .field("tls.cert_chain_len", "the number of certificates in the chain", TlsRows::chainLength)
                .buffer("tls.subjectaltname", "each alternative name of the subject", Shape.LIST, Reader.OTHER_NAMES);
        rows.events(EVENTS)
                .frames("tls.stream", "tls.pdu", "tls.hdr", "tls.data", "tls.alert", "tls.heartbeat")
                .frames("tls.ssl2.hdr", "tls.ssl2.pdu");
    }

    static Party party(Transaction transaction, Direction direction) {
        return ((TlsTransaction) transaction).party(direction);
    }

    private static long chainLength(Transaction transaction, Direction direction, int index) {
        List<byte[]> chain = party(transaction, direction).chain;
        return chain.isEmpty() ? Row.ABSENT : chain.size();
    }

    private enum Reader implements Row.BufferReader {
        NAME,
        PROTOCOLS,
        CHAIN,
        SUBJECT,
        ISSUER,
        SERIAL,
        FINGERPRINT,
        OTHER_NAMES;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            Party party = party(transaction, direction);
            byte[] name = party.serverName();
            Certificate certificate = party.certificate;
            return switch (this) {
                case NAME -> name != null && out.set(name);
                case PROTOCOLS -> show(party.protocols(), index, out);
                case CHAIN -> show(party.chain, index, out);
                case SUBJECT -> certificate != null && out.set(certificate.subject());
                case ISSUER -> certificate != null && out.set(certificate.issuer());
                case SERIAL -> certificate != null && out.set(certificate.serial());
                case FINGERPRINT -> certificate != null && out.set(certificate.fingerprint());
                case OTHER_NAMES -> certificate != null && show(certificate.alternativeNames(), index, out);
            };
        }

        private static boolean show(List<byte[]> items, int index, BufferView out) {
            return index < items.size() && out.set(items.get(index));
        }
    }

    private record Slice(int from, int to) implements Row.BufferReader {
        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            Hello hello = party(transaction, direction).hello;
            return hello != null && hello.bytes.length >= Hello.RANDOM_END && out.set(hello.bytes, from, to);
        }
    }
}
