package dev.weir.engine.protocol.quic;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.tls.FingerprintRows;
import java.util.List;

/** QUIC versions 1 and 2 (RFC 9000, RFC 9369), their late drafts, and Google's versions. */
public final class QuicProtocol implements Protocol {
    static final String NAME = "quic";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void declare(Declarations rows) {
        rows.buffer("quic.version", "the four bytes of the version", Reader.VERSION)
                .events(List.of("failed_decrypt", "error_on_data", "error_on_header", "crypto_frag_too_long"));
        rows.at(Sides.REQUEST, 0)
                .buffer("quic.sni", "the server name asked for", Reader.NAME)
                .buffer("quic.ua", "the user agent in a hello of Google's QUIC", Reader.AGENT)
                .buffer("quic.cyu.hash", "the CYU fingerprint of a hello of Google's QUIC", Reader.CYU_HASH)
                .buffer("quic.cyu.string", "the text that the CYU fingerprint is made from", Reader.CYU_TEXT);
        FingerprintRows.declare(rows, 0);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new QuicHandler(settings);
    }

    private enum Reader implements Row.BufferReader {
        VERSION,
        NAME,
        AGENT,
        CYU_HASH,
        CYU_TEXT;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            QuicTransaction packet = (QuicTransaction) transaction;
            byte[] bytes =
                    switch (this) {
                        case VERSION -> packet.header.legacy ? null : packet.header.versionBytes();
                        case NAME -> packet.serverName;
                        case AGENT -> packet.userAgent;
                        case CYU_HASH -> packet.cyuHash();
                        case CYU_TEXT -> packet.cyuText;
                    };
            return bytes != null && out.set(bytes);
        }
    }
}
