package dev.weir.engine.protocol.encoding;

/** Undoes one coding of one body. If its output goes to another decoder, it finishes and closes that one too. */
public abstract sealed class BodyDecoder implements ByteSink permits InflatingDecoder, BrotliDecoder, GatheringDecoder {
    final ByteSink next;
    boolean failed;

    BodyDecoder(ByteSink next) {
        this.next = next;
    }

    /** Passes on whatever was held back. The input has ended. */
    public final void finish() {
        flush();
        if (next instanceof BodyDecoder inner) {
            inner.finish();
        }
    }

    /** Gives back what is pooled. */
    public final void close() {
        release();
        if (next instanceof BodyDecoder inner) {
            inner.close();
        }
    }

    /** Whether the input broke off into something else after it had begun to decode. */
    public final boolean hasFailed() {
        return failed || (next instanceof BodyDecoder inner && inner.hasFailed());
    }

    abstract void flush();

    abstract void release();
}
