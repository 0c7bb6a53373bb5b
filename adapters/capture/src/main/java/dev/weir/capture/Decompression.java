package dev.weir.capture;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Texts;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/**
 * Unpacks a compressed capture. Each library words its failures in its own way; here they become an {@link
 * EOFException} if the stored bytes ran out, and a plain message otherwise.
 */
final class Decompression extends InputStream {
    private static final int MAGIC_BYTES = 4;

    private final CountingStream raw;
    private final Codec codec;
    private final InputStream unpacked;

    private Decompression(CountingStream raw, Codec codec, InputStream packed) throws IOException {
        this.raw = raw;
        this.codec = codec;
        try {
            this.unpacked = codec.open(packed);
        } catch (IOException e) {
            throw explain(e);
        }
    }

    /** Returns the capture's own bytes, whether they are stored compressed or not. */
    static InputStream open(CountingStream raw) throws IOException {
        byte[] magic = raw.readNBytes(MAGIC_BYTES);
        PushbackInputStream whole = new PushbackInputStream(raw, MAGIC_BYTES);
        whole.unread(magic);
        Codec codec = magic.length < MAGIC_BYTES ? null : Codec.withMagic(Bytes.i32(magic, 0));
        return codec == null ? whole : new Decompression(raw, codec, whole);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        try {
            return unpacked.read(into, at, length);
        } catch (IOException e) {
            throw explain(e);
        } catch (RuntimeException e) {
            // Damaged data can send a decoder out of its tables' bounds.
            throw explain(new IOException("invalid block", e));
        }
    }

    private IOException explain(IOException failure) {
        return raw.hasEnded()
                ? new EOFException("the " + codec + " data is cut short")
                : new IOException("cannot unpack the " + codec + " data: " + Texts.cause(failure), failure);
    }

    @Override
    public void close() throws IOException {
        unpacked.close();
    }
}
