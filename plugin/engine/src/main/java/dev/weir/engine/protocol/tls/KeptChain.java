package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Direction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The certificates that one end sent and that a rule asked to have kept, its own first. */
public record KeptChain(String subject, String issuer, String fingerprint, List<byte[]> certificates) {
    /** Returns a direction's chain once, when a rule has asked for it. */
    public static @Nullable KeptChain take(Transaction transaction, Direction direction) {
        if (!(transaction instanceof TlsTransaction connection) || !transaction.keepsFiles(direction)) {
            return null;
        }
        Party party = connection.party(direction);
        Certificate own = party.certificate;
        if (own == null || party.chainKept) {
            return null;
        }
        party.chainKept = true;
        return new KeptChain(text(own.subject()), text(own.issuer()), text(own.fingerprint()), party.chain);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
