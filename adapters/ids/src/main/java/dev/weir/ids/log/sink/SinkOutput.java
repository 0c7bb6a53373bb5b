package dev.weir.ids.log.sink;

import dev.weir.engine.output.Output;

/** A log whose records all go to one sink. */
public abstract class SinkOutput implements Output {
    private final Sink sink;

    protected SinkOutput(Sink sink) {
        this.sink = sink;
    }

    @Override
    public final void write(byte[] data, int from, int to) {
        sink.write(data, from, to);
    }

    @Override
    public void flush() {
        sink.flush();
    }

    @Override
    public final void reopen() {
        sink.reopen();
    }

    @Override
    public void close() {
        sink.close();
    }
}
