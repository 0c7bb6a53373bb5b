package dev.weir.ids.log.sink;

/** Delivers on the calling thread, a block at a time. */
final class DirectSink implements Sink {
    private static final int BLOCK_BYTES = 64 * 1024;

    private final Reconnector delivery;
    private final RecordBlock block = new RecordBlock();

    DirectSink(Reconnector delivery) {
        this.delivery = delivery;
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
        delivery.deliver(block);
        block.clear();
    }

    @Override
    public void reopen() {
        delivery.askToReopen();
    }

    @Override
    public void close() {
        flush();
        delivery.close();
    }
}
