package dev.weir.ids.log.sink;

/** Delivers on the calling thread, a block at a time. */
final class DirectSink implements Sink {
    private static final int BLOCK_BYTES = 64 * 1024;

    private final Reconnector reconnector;
    private final RecordBlock block = new RecordBlock();

    DirectSink(Reconnector reconnector) {
        this.reconnector = reconnector;
    }

    @Override
    public void write(byte[] data, int from, int to) {
        block.add(data, from, to);
        if (block.length() >= BLOCK_BYTES) {
            flush();
        }
    }

    @Override
    public void flush() {
        reconnector.deliver(block);
        block.clear();
    }

    @Override
    public void reopen() {
        reconnector.askToReopen();
    }

    @Override
    public void close() {
        flush();
        reconnector.close();
    }
}
