package dev.weir.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** The bytes as stored, counted for the progress bar. It never seeks, so a pipe serves as well as a file. */
final class CountingStream extends InputStream {
    private final InputStream stream;
    private final AtomicLong count = new AtomicLong();
    private boolean ended;

    CountingStream(InputStream stream) {
        this.stream = stream;
    }

    /** Any thread may ask. */
    long count() {
        return count.get();
    }

    boolean hasEnded() {
        return ended;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        int read = stream.read(into, at, length);
        if (read < 0) {
            ended = true;
        } else {
            count.addAndGet(read);
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
