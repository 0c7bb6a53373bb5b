package dev.weir.engine.protocol.quic;

import dev.weir.engine.app.OneWayMessage;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.engine.base.Direction;
import dev.weir.engine.protocol.tls.FingerprintRows;
import dev.weir.engine.protocol.tls.Fingerprints;
import dev.weir.engine.protocol.tls.Hello;
import org.jspecify.annotations.Nullable;

/** One long-header packet, with the hello that it completes, if any. */
final class QuicTransaction extends OneWayMessage implements FingerprintRows.Source {
    final QuicHeader header;
    byte @Nullable [] serverName;
    byte @Nullable [] userAgent;
    /** The text of the CYU fingerprint: the version's number and the hello's tags. */
    byte @Nullable [] cyuText;

    private final boolean withJa3;
    private final boolean withJa4;
    private @Nullable Hello hello;
    private @Nullable Fingerprints fingerprints;

    QuicTransaction(QuicHeader header, Direction way, boolean withJa3, boolean withJa4) {
        super(way);
        this.header = header;
        this.withJa3 = withJa3;
        this.withJa4 = withJa4;
    }

    void take(@Nullable GoogleHello google) {
        if (google != null) {
            serverName = google.serverName;
            userAgent = google.userAgent;
            cyuText = header.isGoogle() ? Bytes.ascii(header.versionName().substring(2) + "," + google.tags) : null;
        }
    }

    void take(Hello taken) {
        hello = taken;
        serverName = taken.serverName();
        fingerprints = taken.fault() == null ? new Fingerprints(taken, 'q') : null;
    }

    boolean hasHello() {
        return hello != null;
    }

    byte @Nullable [] cyuHash() {
        return cyuText == null ? null : Digest.MD5.hexOf(cyuText);
    }

    @Override
    public @Nullable Fingerprints forJa3(Direction direction) {
        return withJa3 ? fingerprints : null;
    }

    @Override
    public @Nullable Fingerprints forJa4() {
        return withJa4 && way == Direction.TO_SERVER ? fingerprints : null;
    }

    @Override
    public void log(TransactionLog log) {
        describe(log.begin(log.protocol(), way));
        log.end();
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("quic");
        record.text("version", header.versionName());
        writeIfPresent("sni", serverName, record);
        writeIfPresent("ua", userAgent, record);
        if (cyuText != null) {
            record.beginArray("cyu");
            record.beginObject();
            writeIfPresent("hash", cyuHash(), record);
            record.text("string", cyuText);
            record.endObject();
            record.endArray();
        }
        if (withJa3 && fingerprints != null) {
            fingerprints.writeJa3(record);
        }
        Fingerprints ja4 = forJa4();
        writeIfPresent("ja4", ja4 == null ? null : ja4.ja4(), record);
        if (hello != null) {
            ExtensionRecords.write(hello, record);
        }
        record.endObject();
    }

    private static void writeIfPresent(String key, byte @Nullable [] text, RecordWriter record) {
        if (text != null) {
            record.text(key, text);
        }
    }
}
