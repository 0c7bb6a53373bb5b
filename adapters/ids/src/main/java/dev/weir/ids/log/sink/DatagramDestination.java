package dev.weir.ids.log.sink;

import dev.weir.engine.base.Counters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A unix datagram socket that takes one message for each record. */
final class DatagramDestination implements Destination {
    /** Sends a record as it is, line feed included. */
    static final Framing PLAIN =
            (block, record) -> Arrays.copyOfRange(block.data(), block.start(record), block.end(record));

    private final Path path;
    private final Framing framing;
    private final Counters.Counter tooLong;
    private @Nullable DatagramSocket socket;

    /** Makes the message for one record. */
    @FunctionalInterface
    interface Framing {
        byte[] frame(RecordBlock block, int record);
    }

    DatagramDestination(Path path, Framing framing, Counters counters) {
        this.path = path;
        this.framing = framing;
        this.tooLong = counters.loss(Sink.FAILED_COUNTER, "records were too long for a datagram to " + path);
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public void open() throws IOException {
        socket = DatagramSocket.connect(path);
    }

    @Override
    public void send(RecordBlock block) throws IOException {
        for (int record = block.sent(); record < block.count(); record++) {
            if (!Objects.requireNonNull(socket).send(framing.frame(block, record))) {
                tooLong.increment();
            }
            block.markSentUpTo(block.end(record));
        }
    }

    @Override
    public void close() {
        Objects.requireNonNull(socket).close();
    }
}
