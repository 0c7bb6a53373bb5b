package dev.weir.engine.protocol.encoding;

import dev.weir.engine.base.ByteBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.brotli.dec.BrotliInputStream;
import org.tukaani.xz.LZMAInputStream;

/** Decodes Brotli or LZMA. Their libraries pull input, so it is gathered, up to a cap, and decoded in one go. */
final class GatheringDecoder extends Decoder {
    private static final int MOST_GATHERED = 1 << 20;
    private static final int KIB = 1024;

    /** What the LZMA library needs beside its dictionary. */
    private static final int LZMA_TABLES_KIB = 64;

    /** A library drops the output of a read that fails, so small reads lose little of a body that is cut short. */
    private static final int READ_LENGTH = 1024;

    private final Decoders pool;
    private final Encoding encoding;
    private final int lzmaMemory;
    private ByteBuilder gathered = new ByteBuilder();
    private boolean done;

    GatheringDecoder(Decoders pool, ByteSink next, Encoding encoding, int lzmaMemory) {
        super(next);
        this.pool = pool;
        this.encoding = encoding;
        this.lzmaMemory = lzmaMemory;
    }

    @Override
    public boolean accept(byte[] data, int from, int to) {
        if (!done) {
            gathered.append(data, from, to);
            if (gathered.length() >= MOST_GATHERED) {
                flush();
            }
        }
        return !done;
    }

    @Override
    void flush() {
        if (!done && gathered.length() > 0 && !decode()) {
            next.accept(gathered.data(), 0, gathered.length());
        }
        release();
    }

    @Override
    void release() {
        done = true;
        gathered = new ByteBuilder();
    }

    /** Returns false if the input is not in this coding at all. */
    private boolean decode() {
        byte[] piece = pool.takePiece();
        boolean produced = false;
        try (InputStream in = open(new ByteArrayInputStream(gathered.data(), 0, gathered.length()))) {
            int count = in.read(piece, 0, READ_LENGTH);
            for (; count > 0 && next.accept(piece, 0, count); count = in.read(piece, 0, READ_LENGTH)) {
                produced = true;
            }
            return true;
        } catch (IOException | RuntimeException broken) {
            return produced;
        } finally {
            pool.giveBack(piece);
        }
    }

    private InputStream open(InputStream input) throws IOException {
        return encoding == Encoding.BROTLI
                ? new BrotliInputStream(input)
                : new LZMAInputStream(input, lzmaMemory / KIB + LZMA_TABLES_KIB);
    }
}
