package dev.weir.engine.protocol.encoding;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.DecoderJNI;
import dev.weir.engine.base.ByteBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes Brotli as it arrives, with the reference library, which is the only one that input can be pushed into. */
final class BrotliDecoder extends BodyDecoder {
    private static final int INPUT_LENGTH = 4096;

    private final Decoders pool;
    private DecoderJNI.@Nullable Wrapper library;

    /** The input so far, for as long as it has given no output and may turn out not to be Brotli. */
    private @Nullable ByteBuilder unproven = new ByteBuilder();

    private boolean plain;
    private boolean done;

    BrotliDecoder(Decoders pool, ByteSink next) {
        super(next);
        this.pool = pool;
    }

    /** False on a platform that the library was not built for. */
    static boolean isAvailable() {
        return Brotli4jLoader.isAvailable();
    }

    @Override
    public boolean accept(byte[] data, int from, int to) {
        int at = from;
        while (at < to && !done && !plain) {
            int end = Math.min(to, at + INPUT_LENGTH);
            push(data, at, end);
            at = end;
        }
        return !done && (!plain || at == to || next.accept(data, at, to));
    }

    @Override
    void flush() {
        if (!done && unproven != null && unproven.length() > 0) {
            next.accept(unproven.data(), 0, unproven.length());
        }
        release();
    }

    @Override
    void release() {
        done = true;
        closeLibrary();
    }

    private void push(byte[] data, int from, int to) {
        DecoderJNI.Wrapper decoder = open();
        if (unproven != null && unproven.length() < INPUT_LENGTH) {
            unproven.append(data, from, to);
        } else {
            unproven = null;
        }
        decoder.getInputBuffer().clear().put(data, from, to - from);
        decoder.push(to - from);
        while (!done && decoder.getStatus() != DecoderJNI.Status.ERROR) {
            if (decoder.hasOutput()) {
                passOn(decoder.pull());
            } else if (decoder.getStatus() == DecoderJNI.Status.OK) {
                decoder.push(0);
            } else {
                done = decoder.getStatus() == DecoderJNI.Status.DONE;
                return;
            }
        }
        if (!done) {
            giveUp();
        }
    }

    private void passOn(ByteBuffer output) {
        unproven = null;
        byte[] piece = pool.takePiece();
        while (!done && output.hasRemaining()) {
            int count = Math.min(piece.length, output.remaining());
            output.get(piece, 0, count);
            done = !next.accept(piece, 0, count);
        }
        pool.giveBack(piece);
    }

    private void giveUp() {
        closeLibrary();
        plain = unproven != null;
        done = unproven == null || !next.accept(unproven.data(), 0, unproven.length());
        unproven = null;
    }

    private DecoderJNI.Wrapper open() {
        try {
            library = library == null ? new DecoderJNI.Wrapper(INPUT_LENGTH) : library;
            return library;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void closeLibrary() {
        if (library != null) {
            library.destroy();
            library = null;
        }
    }
}
