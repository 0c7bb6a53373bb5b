package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection. */
final class TlsTransaction extends Transaction implements FingerprintRows.Source {
    /** These two stages are the same in both directions; the later ones are not. */
    static final int HELLO = 1;

    static final int CERTIFICATE = 2;

    private static final List<String> CLIENT_STAGES = List.of(
            "client_in_progress", "client_hello_done", "client_cert_done", "client_handshake_done", "client_finished");
    private static final List<String> SERVER_STAGES = List.of(
            "server_in_progress",
            "server_hello",
            "server_cert_done",
            "server_hello_done",
            "server_handshake_done",
            "server_finished");

    final Party client = new Party();
    final Party server = new Party();
    final ParserContext context;
    final TlsOptions options;

    /** The kind of the latest message in the bytes last parsed, as one of {@link TlsTests}' state bits. */
    int state;

    boolean clientCertificateDue;

    TlsTransaction(ParserContext context, TlsOptions options) {
        this.context = context;
        this.options = options;
    }

    Party party(Direction direction) {
        return direction == Direction.TO_SERVER ? client : server;
    }

    void advance(Direction direction, int stage) {
        Party party = party(direction);
        if (stage > party.progress) {
            party.progress = stage;
            touch(direction);
        }
    }

    void endServerHello() {
        advance(Direction.TO_CLIENT, CERTIFICATE + 1);
    }

    /** With the last certificate that is due, a handshake has shown all that it will. */
    void endHandshakeIfCertified() {
        if ((clientCertificateDue ? client : server).certificate != null) {
            endHandshake(Direction.TO_SERVER);
            endHandshake(Direction.TO_CLIENT);
        }
    }

    void endHandshake(Direction direction) {
        advance(direction, lastStage(direction) - 1);
    }

    void finish(Direction direction) {
        advance(direction, lastStage(direction));
    }

    void enterState(int next) {
        if (state != next) {
            state = next;
            touch(Direction.TO_SERVER);
            touch(Direction.TO_CLIENT);
        }
    }

    /** From TLS 1.3 on, certificates are encrypted. */
    boolean hidesCertificate() {
        return server.greeted && server.version > TlsVersions.TLS_1_2;
    }

    /** Whether the client supports session tickets, or the server took up its session id. */
    boolean mayBeResumed() {
        Hello hello = client.hello;
        if (hello == null) {
            return false;
        }
        return hello.find(Hello.SESSION_TICKET) != Hello.NONE
                || (server.hello != null && hello.sharesSessionWith(server.hello));
    }

    @Override
    public @Nullable Fingerprints forJa3(Direction direction) {
        return options.ja3().isOn(context) ? party(direction).fingerprints : null;
    }

    @Override
    public @Nullable Fingerprints forJa4() {
        if (!options.ja4()) {
            return null;
        }
        // A hello in an SSL 2 record has none of the parts that JA4 lists.
        boolean ssl2 = client.greeted && client.hello == null;
        return ssl2 ? new Fingerprints(new Hello(true, new byte[0], 0, 0), 't') : client.fingerprints;
    }

    @Override
    public int progress(Direction direction) {
        return party(direction).progress;
    }

    @Override
    public String progressName(Direction direction) {
        return stages(direction).get(progress(direction));
    }

    @Override
    public boolean isComplete(Direction direction) {
        return progress(direction) == lastStage(direction);
    }

    @Override
    public boolean isReadyToLog() {
        return client.progress >= lastStage(Direction.TO_SERVER) - 1
                && server.progress >= lastStage(Direction.TO_CLIENT) - 1;
    }

    @Override
    public void describe(RecordWriter record) {
        TlsRecords.describe(this, record);
    }

    @Override
    public void log(TransactionLog log) {
        TlsRecords.log(this, log);
    }

    static List<String> stages(Direction direction) {
        return direction == Direction.TO_SERVER ? CLIENT_STAGES : SERVER_STAGES;
    }

    private static int lastStage(Direction direction) {
        return stages(direction).size() - 1;
    }
}
