package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;

/** Writes a connection as the {@code tls} object of a log record. Fields go by their names in the {@code custom} option. */
final class TlsRecords {
    private static final List<String> BASIC = List.of("subject", "issuer", "subjectaltname", "session_resumed");
    private static final List<String> EXTENDED = List.of(
            "subject",
            "issuer",
            "subjectaltname",
            "session_resumed",
            "serial",
            "fingerprint",
            "sni",
            "version",
            "not_before",
            "not_after",
            "ja3",
            "ja3s",
            "ja4",
            "client_alpns",
            "server_alpns",
            "client");
    private static final List<String> IN_ALERTS =
            EXTENDED.stream().filter(field -> !field.equals("session_resumed")).toList();

    private final TlsTransaction connection;
    private final RecordWriter out;

    private TlsRecords(TlsTransaction connection, RecordWriter out) {
        this.connection = connection;
        this.out = out;
    }

    static void describe(TlsTransaction connection, RecordWriter record) {
        record.beginObject("tls");
        new TlsRecords(connection, record).write(IN_ALERTS);
        record.endObject();
    }

    /** A connection gets a record only if it shows a certificate or has a reason not to. */
    static void log(TlsTransaction connection, TransactionLog log) {
        Settings options = log.options();
        if (connection.server.certificate == null
                && !connection.hidesCertificate()
                && !(connection.mayBeResumed() && options.flag("session-resumption", true))) {
            return;
        }
        List<String> fields = options.list("custom");
        if (fields.isEmpty()) {
            fields = options.flag("extended", false) ? EXTENDED : BASIC;
        }
        RecordWriter record = log.begin("tls");
        record.beginObject("tls");
        new TlsRecords(connection, record).write(fields);
        String previous = connection.context.previousProtocol();
        if (previous != null) {
            record.text("from_proto", previous);
        }
        record.endObject();
        log.end();
    }

    private void write(List<String> fields) {
        for (String field : fields) {
            writeConnectionField(field);
            writeCertificateField(field, connection.server);
        }
        boolean clientCertificate = fields.contains("client_certificate");
        boolean clientChain = fields.contains("client_chain");
        if (connection.client.certificate != null && (fields.contains("client") || clientCertificate || clientChain)) {
            out.beginObject("client");
            for (String field : List.of("subject", "issuer", "fingerprint", "serial", "not_before", "not_after")) {
                writeCertificateField(field, connection.client);
            }
            writeCertificateField(clientCertificate ? "certificate" : "", connection.client);
            writeCertificateField(clientChain ? "chain" : "", connection.client);
            out.endObject();
        }
    }

    private void writeConnectionField(String field) {
        switch (field) {
            case "session_resumed" -> writeResumption();
            case "sni" -> {
                byte[] name = connection.client.serverName();
                if (name != null) {
                    out.text(field, name);
                }
            }
            case "version" -> {
                Party decider =
                        connection.server.version == TlsVersions.UNKNOWN ? connection.client : connection.server;
                out.text(field, TlsVersions.name(decider.version));
            }
            case "ja3", "ja3s" -> {
                Fingerprints prints =
                        connection.forJa3(field.equals("ja3") ? Direction.TO_SERVER : Direction.TO_CLIENT);
                if (prints != null) {
                    prints.writeJa3(out);
                }
            }
            case "ja4" -> {
                Fingerprints prints = connection.forJa4();
                if (prints != null) {
                    out.text(field, prints.ja4());
                }
            }
            case "client_alpns" -> writeTexts(field, connection.client.protocols());
            case "server_alpns" -> writeTexts(field, connection.server.protocols());
            case "client_handshake" -> writeHello(field, connection.client);
            case "server_handshake" -> writeHello(field, connection.server);
            default -> {}
        }
    }

    private void writeCertificateField(String field, Party party) {
        Certificate certificate = party.certificate;
        if (certificate == null) {
            return;
        }
        switch (field) {
            case "subject" -> out.text(field, certificate.subject());
            case "issuer" -> out.text("issuerdn", certificate.issuer());
            case "subjectaltname" -> writeTexts(field, certificate.alternativeNames());
            case "serial" -> out.text(field, certificate.serial());
            case "fingerprint" -> out.text(field, certificate.fingerprint());
            case "not_before" -> out.text("notbefore", formatTime(certificate.notBefore));
            case "not_after" -> out.text("notafter", formatTime(certificate.notAfter));
            case "certificate" -> out.text(field, Base64.getEncoder().encode(party.chain.get(0)));
            case "chain" ->
                writeTexts(
                        field,
                        party.chain.stream().map(Base64.getEncoder()::encode).toList());
            default -> {}
        }
    }

    private void writeResumption() {
        Party server = connection.server;
        if (server.greeted
                && server.certificate == null
                && !connection.hidesCertificate()
                && connection.mayBeResumed()) {
            out.flag("session_resumed", true);
        }
    }

    private void writeHello(String key, Party party) {
        Hello hello = party.hello;
        if (hello == null) {
            return;
        }
        out.beginObject(key);
        out.text("version", TlsVersions.name(party.version));
        int[] ciphers = Fingerprints.withoutGrease(hello.ciphers());
        if (hello.isFromClient()) {
            writeNumbers("ciphers", ciphers);
        } else if (ciphers.length > 0) {
            out.number("cipher", ciphers[0]);
        }
        writeNumbers("exts", Fingerprints.withoutGrease(hello.extensionTypes()));
        writeNumbers("sig_algs", Fingerprints.withoutGrease(hello.numbers(Hello.SIGNATURE_ALGORITHMS)));
        out.endObject();
    }

    private void writeNumbers(String key, int[] numbers) {
        if (numbers.length > 0) {
            out.beginArray(key);
            for (int number : numbers) {
                out.item(number);
            }
            out.endArray();
        }
    }

    private void writeTexts(String key, List<byte[]> texts) {
        if (!texts.isEmpty()) {
            out.beginArray(key);
            texts.forEach(text -> out.item(text, 0, text.length));
            out.endArray();
        }
    }

    private static String formatTime(long seconds) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC));
    }
}
