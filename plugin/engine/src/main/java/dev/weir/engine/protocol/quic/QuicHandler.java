package dev.weir.engine.protocol.quic;

import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.tls.FingerprintRows;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/** QUIC on one worker. The ciphers are slow to load, so that waits until a packet needs them. */
final class QuicHandler implements ProtocolHandler, Recognition.Probe {
    private static final int HTTP_PORT = 80;

    final boolean ja3;
    final boolean ja4;

    private @Nullable InitialProtection protection;

    QuicHandler(Settings settings) {
        ja3 = FingerprintRows.ja3Switch(settings).isAllowed();
        ja4 = FingerprintRows.isJa4On(settings);
    }

    @Override
    public void describe(Recognition recognition) {
        recognition.probe(Recognition.Transport.UDP, this, ParserContext.TLS_PORT, HTTP_PORT);
    }

    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        return QuicHeader.read(data, from, to) == null ? Verdict.NO : Verdict.YES;
    }

    /** With no rule and no log for QUIC, nothing is decrypted. */
    @Override
    public Parser newParser(ParserContext context) {
        return context.wants(QuicProtocol.NAME) ? new QuicParser(context, this) : Parser.IDLE;
    }

    InitialProtection protection() throws GeneralSecurityException {
        if (protection == null) {
            protection = new InitialProtection();
        }
        return protection;
    }
}
