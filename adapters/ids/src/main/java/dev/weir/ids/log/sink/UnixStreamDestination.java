package dev.weir.ids.log.sink;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A unix stream socket on which a reader listens. Each connection starts with a whole record. */
final class UnixStreamDestination implements Destination {
    /** Small enough that a reader that is only slow shows progress between writes. */
    private static final int WRITE_BYTES = 32 * 1024;

    private final Path path;
    private @Nullable SocketChannel channel;

    UnixStreamDestination(Path path) {
        this.path = path;
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public void open() throws IOException {
        channel = SocketChannel.open(UnixDomainSocketAddress.of(path));
    }

    @Override
    public void send(RecordBlock block) throws IOException {
        SocketChannel socket = Objects.requireNonNull(channel);
        int at = block.start(block.sent());
        while (at < block.length()) {
            at += socket.write(ByteBuffer.wrap(block.data(), at, Math.min(WRITE_BYTES, block.length() - at)));
            block.markSentUpTo(at);
        }
    }

    @Override
    public void close() throws IOException {
        Objects.requireNonNull(channel).close();
    }
}
