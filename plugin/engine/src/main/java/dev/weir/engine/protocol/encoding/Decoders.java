package dev.weir.engine.protocol.encoding;

import java.util.ArrayDeque;
import java.util.zip.Inflater;

/** Makes decoders for one thread, and pools their inflaters and output arrays. */
public final class Decoders {
    private static final int PIECE_LENGTH = 16 * 1024;
    private static final int MOST_SPARES = 32;

    private final ArrayDeque<Inflater> inflaters = new ArrayDeque<>();
    private final ArrayDeque<byte[]> pieces = new ArrayDeque<>();

    /**
     * Opens a decoder. Servers mix up gzip and deflate, so either takes gzip, zlib and bare deflate data alike.
     *
     * @param lzmaMemory the largest dictionary that LZMA may use, in bytes
     */
    public BodyDecoder open(Encoding encoding, ByteSink next, int lzmaMemory) {
        return switch (encoding) {
            case GZIP, DEFLATE -> new InflatingDecoder(this, next);
            case BROTLI ->
                BrotliDecoder.isAvailable()
                        ? new BrotliDecoder(this, next)
                        : new GatheringDecoder(this, next, encoding, 0);
            case LZMA -> new GatheringDecoder(this, next, encoding, lzmaMemory);
        };
    }

    /** An inflater of bare deflate data, to be handed back. */
    public Inflater takeInflater() {
        Inflater inflater = inflaters.pollLast();
        return inflater == null ? new Inflater(true) : inflater;
    }

    public void giveBack(Inflater inflater) {
        if (inflaters.size() < MOST_SPARES) {
            inflater.reset();
            inflaters.addLast(inflater);
        } else {
            inflater.end();
        }
    }

    /** Each layer of a body borrows its own, for the length of one call. */
    byte[] takePiece() {
        byte[] piece = pieces.pollLast();
        return piece == null ? new byte[PIECE_LENGTH] : piece;
    }

    void giveBack(byte[] piece) {
        pieces.addLast(piece);
    }
}
