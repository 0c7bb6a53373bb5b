package dev.weir.engine.protocol.http2;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.app.TransactionLog;
import dev.weir.engine.app.TransferredFile;
import dev.weir.engine.base.Direction;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.protocol.dns.DnsCarrier;
import dev.weir.engine.protocol.dns.DnsMessage;
import dev.weir.engine.protocol.dns.DnsRecords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stream, or one frame of stream 0. Headers may come until both sides close, so all rows have stage 0. */
final class Exchange extends Transaction implements DnsCarrier {
    final int streamId;
    final Half request = new Half();
    final Half response = new Half();
    boolean isReleased;

    Exchange(int streamId) {
        this.streamId = streamId;
    }

    Half half(Direction direction) {
        return direction == Direction.TO_SERVER ? request : response;
    }

    boolean isClosed() {
        return request.isClosed && response.isClosed;
    }

    /** A DNS message is the last thing that its side has to say. */
    @Override
    public int progress(Direction direction) {
        return half(direction).dns == null ? 0 : 1;
    }

    @Override
    public boolean isComplete(Direction direction) {
        return isClosed();
    }

    @Override
    public boolean concerns(Row row, Direction direction) {
        return half(direction).dns != null || !row.name().startsWith("dns.");
    }

    @Override
    public @Nullable DnsMessage dnsMessage(Direction direction) {
        return half(direction).dns;
    }

    @Override
    public List<? extends TransferredFile> files(Direction direction) {
        return half(direction).files;
    }

    @Override
    public void inspected(Direction direction) {
        half(direction).files.forEach(TrackedFile::inspected);
    }

    @Override
    public void release() {
        isReleased = true;
        for (Direction direction : Direction.values()) {
            Half half = half(direction);
            if (half.content != null) {
                half.content.close();
            }
            half.files.forEach(TrackedFile::release);
        }
    }

    @Override
    public void describe(RecordWriter record) {
        Http2Record.write(this, record);
        Direction latest = response.dns == null ? Direction.TO_SERVER : Direction.TO_CLIENT;
        DnsMessage dns = dnsMessage(latest);
        if (dns != null) {
            DnsRecords.describe(dns, latest, 0, record);
        }
    }

    @Override
    public void log(TransactionLog log) {
        if (Http2Record.hasNews(request) || Http2Record.hasNews(response)) {
            Http2Record.write(this, log.begin("http"));
            log.end();
        }
        for (Direction direction : Direction.values()) {
            DnsMessage dns = dnsMessage(direction);
            if (dns != null) {
                DnsRecords.log(dns, direction, 0, log);
            }
        }
    }
}
