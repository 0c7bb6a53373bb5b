package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.OnDemand;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Settings;
import org.jspecify.annotations.Nullable;

/** The JA3 and JA4 buffers, for every protocol that carries TLS hellos, and the settings that turn them on. */
public final class FingerprintRows {
    private FingerprintRows() {}

    /** A transaction with hellos. Both methods return null if there is no hello or the fingerprint is turned off. */
    public interface Source {
        @Nullable
        Fingerprints forJa3(Direction direction);

        @Nullable
        Fingerprints forJa4();
    }

    public static OnDemand ja3Switch(Settings settings) {
        String key = "app-layer.protocols.tls.ja3-fingerprints";
        return new OnDemand(settings, key, "ja3.hash", "ja3.string", "ja3s.hash", "ja3s.string");
    }

    /** JA4 is logged whether or not a rule uses it. */
    public static boolean isJa4On(Settings settings) {
        return new OnDemand(settings, "app-layer.protocols.tls.ja4-fingerprints", "ja4.hash").isAllowed();
    }

    /** Declares the buffers from the stage at which a direction's hello has been read. */
    public static void declare(Declarations rows, int stage) {
        rows.at(Sides.REQUEST, stage)
                .buffer("ja3.hash", "the JA3 hash of the client's hello", Reader.JA3_HASH)
                .buffer("ja3.string", "the text that the JA3 hash is made from", Reader.JA3_TEXT)
                .buffer("ja4.hash", "the JA4 fingerprint of the client's hello", Reader.JA4);
        rows.at(Sides.RESPONSE, stage)
                .buffer("ja3s.hash", "the JA3S hash of the server's hello", Reader.JA3_HASH)
                .buffer("ja3s.string", "the text that the JA3S hash is made from", Reader.JA3_TEXT);
    }

    private enum Reader implements Row.BufferReader {
        JA3_HASH,
        JA3_TEXT,
        JA4;

        @Override
        public boolean read(Transaction transaction, Direction direction, int index, BufferView out) {
            Source source = (Source) transaction;
            Fingerprints prints = this == JA4 ? source.forJa4() : source.forJa3(direction);
            return prints != null
                    && out.set(
                            switch (this) {
                                case JA3_HASH -> prints.ja3Hash();
                                case JA3_TEXT -> prints.ja3Text();
                                case JA4 -> prints.ja4();
                            });
        }
    }
}
