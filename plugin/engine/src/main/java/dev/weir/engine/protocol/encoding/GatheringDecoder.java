package dev.weir.engine.protocol.encoding;

import dev.weir.engine.base.ByteBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.brotli.dec.BrotliInputStream;
import org.tukaani.xz.LZMAInputStream;

/**
 * Decodes with a library that pulls its input: LZMA, and Brotli where {@link BrotliDecoder} cannot run. The input is
 * gathered, up to a cap, and decoded from its start each time that it has grown by a share, so the work stays linear.
 */
final class GatheringDecoder extends BodyDecoder {
    private static final int MOST_GATHERED = 1 << 20;
    private static final int KIB = 1024;

    /** What the LZMA library needs beside its dictionary. */
    private static final int LZMA_TABLES_KIB = 64;

    /** A library drops the output of a read that fails, so small reads lose little of a body that is cut short. */
    private static final int READ_LENGTH = 64;

    private static final int GROWTH_SHARE = 4;

    private final Decoders pool;
    private final Encoding encoding;
    private final int lzmaMemory;
    private ByteBuilder gathered = new ByteBuilder();
    private int triedLength;
    private long produced;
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
            } else if (gathered.length() > triedLength + triedLength / GROWTH_SHARE) {
                decode();
            }
        }
        return !done;
    }

    @Override
    void flush() {
        if (!done && gathered.length() > triedLength) {
            decode();
        }
        if (!done && produced == 0 && gathered.length() > 0) {
            next.accept(gathered.data(), 0, gathered.length());
        }
        release();
    }

    @Override
    void release() {
        done = true;
        gathered = new ByteBuilder();
    }

    /** Passes on what earlier tries have not. */
    private void decode() {
        byte[] piece = pool.takePiece();
        triedLength = gathered.length();
        try (InputStream in = open(new ByteArrayInputStream(gathered.data(), 0, gathered.length()))) {
            in.skipNBytes(produced);
            int count = in.read(piece, 0, READ_LENGTH);
            for (; count > 0 && next.accept(piece, 0, count); count = in.read(piece, 0, READ_LENGTH)) {
                produced += count;
            }
            done = true;
        } catch (IOException | RuntimeException cutShortOrBroken) {
            // More input may mend it.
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
