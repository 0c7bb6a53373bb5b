package dev.weir.engine.protocol.http2;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.file.TrackedFile;
import dev.weir.engine.protocol.encoding.BodyDecoder;
import dev.weir.engine.protocol.encoding.ByteSink;
import dev.weir.engine.protocol.encoding.Decoders;
import dev.weir.engine.protocol.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/** The DATA of one side of a stream, on its way through a decoder into a file. */
final class Content implements ByteSink {
    static final int LONGEST_DNS_MESSAGE = 65_535;

    private static final int BOMB_LENGTH = 1 << 20;
    private static final int BOMB_RATIO = 2048;

    /** The bytes again, if they are a DNS message; one more than the longest shows that there were too many. */
    final @Nullable ByteBuilder dns;

    private final Exchange exchange;
    private final TrackedFile file;
    private @Nullable BodyDecoder decoder;
    private long received;

    Content(Exchange exchange, TrackedFile file, boolean isDns) {
        this.exchange = exchange;
        this.file = file;
        dns = isDns ? new ByteBuilder() : null;
    }

    void decodeAs(byte[] coding, Decoders decoders) {
        Encoding encoding = Encoding.named(coding, 0, coding.length);
        if (encoding != null && encoding != Encoding.LZMA) {
            decoder = decoders.open(encoding, this, 0);
        }
    }

    void add(byte[] data, int from, int to) {
        received += to - from;
        (decoder == null ? this : decoder).accept(data, from, to);
    }

    @Override
    public boolean accept(byte[] data, int from, int to) {
        if (file.size() > BOMB_LENGTH && file.size() > received * BOMB_RATIO) {
            Http2Event.COMPRESSION_BOMB.raiseOn(exchange);
            file.truncate();
        }
        file.append(data, from, to);
        if (dns != null) {
            dns.append(data, from, Math.min(to, from + LONGEST_DNS_MESSAGE + 1 - dns.length()));
        }
        return !file.isClosed();
    }

    /** Ends the file, as a whole one or as one that was cut short. */
    void finish(boolean whole) {
        if (decoder != null) {
            decoder.finish();
            if (decoder.hasFailed()) {
                Http2Event.FAILED_DECOMPRESSION.raiseOn(exchange);
            }
        }
        close();
        if (whole) {
            file.close();
        } else {
            file.truncate();
        }
    }

    void close() {
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
    }
}
