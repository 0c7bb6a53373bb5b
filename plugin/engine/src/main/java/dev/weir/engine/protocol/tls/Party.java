package dev.weir.engine.protocol.tls;

import dev.weir.engine.base.ByteBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one end of a connection has said, and where its records stand. */
final class Party {
    int progress;
    int version = TlsVersions.UNKNOWN;
    /** Whether a hello has set the version, which then overrides that of the records. */
    boolean greeted;

    @Nullable
    Hello hello;

    @Nullable
    Fingerprints fingerprints;

    /** The certificates sent, the party's own first. */
    List<byte[]> chain = List.of();

    /** The party's own certificate, if it could be read. */
    @Nullable
    Certificate certificate;

    boolean chainKept;

    /** The start of a handshake message that runs on into the next record. */
    @Nullable
    ByteBuilder fragment;

    /** How much of an encrypted record has yet to pass. */
    int skipping;

    /** Whether the start of a record is waiting for its rest. */
    boolean midRecord;

    private @Nullable List<byte[]> protocols;

    byte @Nullable [] serverName() {
        return hello == null ? null : hello.serverName();
    }

    List<byte[]> protocols() {
        if (protocols == null && hello != null) {
            protocols = hello.protocols();
        }
        return protocols == null ? List.of() : protocols;
    }
}
