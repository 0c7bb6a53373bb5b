package dev.weir.engine.protocol.encoding;

import dev.weir.engine.base.ByteBuilder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Inflates gzip, zlib or bare deflate data. Checksums are not checked: a client shows the bytes either way. */
final class InflatingDecoder extends BodyDecoder {
    /** The most input that is kept while it may yet turn out to be plain, or a gzip header. */
    private static final int MOST_HELD = 128 * 1024;

    private final Decoders pool;
    private final ByteBuilder held = new ByteBuilder();
    private @Nullable Inflater inflater;
    private Mode mode = Mode.HEADER;
    private boolean produced;

    private enum Mode {
        HEADER,
        INFLATING,
        PASSING,
        DONE
    }

    InflatingDecoder(Decoders pool, ByteSink next) {
        super(next);
        this.pool = pool;
    }

    @Override
    public boolean accept(byte[] data, int from, int to) {
        if (mode == Mode.PASSING) {
            return next.accept(data, from, to);
        }
        if (mode == Mode.HEADER && held.length() > 0) {
            held.append(data, from, to);
            readHeader(held.data(), 0, held.length());
        } else if (mode != Mode.DONE) {
            if (mode == Mode.HEADER) {
                readHeader(data, from, to);
            } else {
                inflate(data, from, to);
            }
            if (!produced) {
                held.append(data, from, to);
            } else if (mode == Mode.PASSING) {
                failed = true;
            }
        }
        if (!produced && (mode == Mode.PASSING || held.length() > MOST_HELD)) {
            flush();
        }
        return mode != Mode.DONE;
    }

    /** Input that never gave a byte of output, and is not a whole empty stream, was not compressed. */
    @Override
    void flush() {
        if (!produced && mode != Mode.DONE && held.length() > 0) {
            release();
            mode = Mode.PASSING;
            next.accept(held.data(), 0, held.length());
            held.clear();
        }
    }

    @Override
    void release() {
        mode = Mode.DONE;
        if (inflater != null) {
            pool.giveBack(inflater);
            inflater = null;
        }
    }

    private void readHeader(byte[] data, int from, int to) {
        int start = DeflateHeader.end(data, from, to);
        if (start != DeflateHeader.INCOMPLETE) {
            mode = Mode.INFLATING;
            inflate(data, start, to);
        }
    }

    private void inflate(byte[] data, int from, int to) {
        Inflater stream = inflater == null ? pool.takeInflater() : inflater;
        inflater = stream;
        stream.setInput(data, from, to - from);
        byte[] piece = pool.takePiece();
        long before = stream.getBytesWritten();
        try {
            int count = piece.length;
            boolean wanted = true;
            while (wanted && count == piece.length) {
                before = stream.getBytesWritten();
                count = stream.inflate(piece);
                produced |= count > 0;
                wanted = count == 0 || next.accept(piece, 0, count);
            }
            if (!wanted || stream.finished()) {
                release();
            }
        } catch (DataFormatException broken) {
            int salvaged = (int) (stream.getBytesWritten() - before);
            release();
            mode = Mode.PASSING;
            if (salvaged > 0) {
                produced = true;
                next.accept(piece, 0, salvaged);
            }
        } finally {
            pool.giveBack(piece);
        }
    }
}
