package dev.weir.ids.log.sink;

import java.io.IOException;
import java.io.PrintStream;

/** Standard output. It is never closed, since it is not ours. */
record StreamDestination(PrintStream stream) implements Destination {
    @Override
    public String name() {
        return "standard output";
    }

    @Override
    public void open() {}

    @Override
    public void send(RecordBlock block) throws IOException {
        int from = block.start(block.sent());
        stream.write(block.data(), from, block.length() - from);
        if (stream.checkError()) {
            throw new IOException("it is closed or full");
        }
        block.markSentUpTo(block.length());
    }

    @Override
    public void close() {}
}
