package dev.weir.engine.detect.state;

/** The last bytes of the chunk that a stream was last cut at, kept so that a content can span the cut. */
public final class StreamTail {
    public static final int LENGTH = 256;

    private final byte[] bytes = new byte[LENGTH];
    private long end;

    /** Keeps the end of a block, which is at least {@link #LENGTH} long. */
    public void keep(byte[] data, int to, long endOffset) {
        System.arraycopy(data, to - LENGTH, bytes, 0, LENGTH);
        end = endOffset;
    }

    public boolean endsAt(long offset) {
        return end == offset;
    }

    public byte[] bytes() {
        return bytes;
    }
}
