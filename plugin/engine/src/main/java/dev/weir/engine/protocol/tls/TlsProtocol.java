package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.EncryptionHandling;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import java.util.List;

/** SSL and TLS over TCP. */
public final class TlsProtocol implements Protocol {
    @Override
    public String name() {
        return "tls";
    }

    @Override
    public List<String> stageNames(Direction direction) {
        return TlsTransaction.stages(direction);
    }

    @Override
    public void declare(Declarations rows) {
        TlsRows.declare(rows);
        TlsTests.declare(rows);
        FingerprintRows.declare(rows, TlsTransaction.HELLO);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new Handler(new TlsOptions(
                EncryptionHandling.of(settings, name()),
                FingerprintRows.ja3Switch(settings),
                FingerprintRows.isJa4On(settings),
                new RecentCertificates()));
    }

    private record Handler(TlsOptions options) implements ProtocolHandler, Recognition.Probe {
        /** A client opens with a handshake record or a bare hello; a server with an alert, a handshake or data. */
        private static final String CLIENT_OPENINGS = "\026\001";

        private static final String SERVER_OPENINGS = "\025\026\027";
        private static final Marker SSL_2_HELLO = new Marker("\001\000\002", false, 2, 5);

        @Override
        public void describe(Recognition recognition) {
            markVersions(recognition, Direction.TO_SERVER, CLIENT_OPENINGS);
            markVersions(recognition, Direction.TO_CLIENT, SERVER_OPENINGS);
            recognition.marker(Transport.TCP, Direction.TO_SERVER, SSL_2_HELLO, this);
            recognition.probe(Transport.TCP, this, ParserContext.TLS_PORT);
            recognition.firstData(Direction.TO_SERVER);
        }

        private static void markVersions(Recognition recognition, Direction direction, String openings) {
            for (int version = TlsVersions.SSL_3; version <= TlsVersions.TLS_1_2; version++) {
                for (int i = 0; i < openings.length(); i++) {
                    char[] start = {openings.charAt(i), (char) (version >> Byte.SIZE), (char) (version & 0xFF)};
                    recognition.marker(Transport.TCP, direction, Marker.prefix(new String(start)));
                }
            }
        }

        /** Looks for a client's hello in an SSL 2 record. */
        @Override
        public Verdict judge(Direction direction, byte[] data, int from, int to) {
            if (to - from < 3) {
                return Verdict.NEED_MORE;
            }
            return direction == Direction.TO_SERVER && data[from] < 0 && data[from + 2] == 1 ? Verdict.YES : Verdict.NO;
        }

        @Override
        public Parser newParser(ParserContext context) {
            return new TlsParser(context, options);
        }
    }
}
