package dev.weir.capture;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The compression formats of stored captures. Each reads members that were joined end to end as one stream. */
enum Codec {
    GZIP(0x1F8B0800, 0xFFFFFF00),
    ZSTD(0x28B52FFD, 0xFFFFFFFF),
    XZ(0xFD377A58, 0xFFFFFFFF),
    BZIP2(0x425A6800, 0xFFFFFF00),
    LZ4(0x04224D18, 0xFFFFFFFF);

    /** Parallel zstd starts its output with a skippable frame. */
    private static final int ZSTD_SKIPPABLE_MAGIC = 0x502A4D18;

    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int XZ_MAX_KIB = 256 * 1024;

    private final int magic;
    private final int mask;

    Codec(int magic, int mask) {
        this.magic = magic;
        this.mask = mask;
    }

    static @Nullable Codec withMagic(int firstBytes) {
        for (Codec codec : values()) {
            if ((firstBytes & codec.mask) == codec.magic) {
                return codec;
            }
        }
        return firstBytes == ZSTD_SKIPPABLE_MAGIC ? ZSTD : null;
    }

    InputStream open(InputStream packed) throws IOException {
        return Libraries.open(this, new BufferedInputStream(packed, BUFFER_BYTES));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A class of its own, so that a plain capture loads none of the libraries. */
    private static final class Libraries {
        static InputStream open(Codec codec, InputStream packed) throws IOException {
            return switch (codec) {
                case GZIP -> new GZIPInputStream(new NeverDry(packed), BUFFER_BYTES);
                case ZSTD -> zstd(packed);
                case XZ -> new XZInputStream(packed, XZ_MAX_KIB);
                case BZIP2 -> new LateFailure(new BZip2CompressorInputStream(packed, true));
                case LZ4 -> new FramedLZ4CompressorInputStream(packed, true);
            };
        }

        private static InputStream zstd(InputStream packed) throws IOException {
            try {
                return new ZstdInputStreamNoFinalizer(new LastByteApart(packed));
            } catch (LinkageError e) {
                throw new IOException("its native library does not load here; pipe the file through 'zstd -dc'", e);
            }
        }
    }

    /** The JDK looks for a further gzip member only if bytes are said to be waiting, which a pipe cannot promise. */
    private static final class NeverDry extends FilterInputStream {
        NeverDry(InputStream stream) {
            super(stream);
        }

        @Override
        public int available() {
            return 1;
        }
    }

    /** The zstd library overlooks a cut in a frame that begins in its last read, so that read is a single byte. */
    private static final class LastByteApart extends PushbackInputStream {
        LastByteApart(InputStream stream) {
            super(stream);
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            int count = super.read(into, at, length);
            if (count > 1) {
                count--;
                unread(into[at + count]);
            }
            return count;
        }

        /** Says none, so that the library hands over what it has unpacked before it meets the cut. */
        @Override
        public int available() {
            return 0;
        }
    }

    /** Hands over the bytes that came before a failure, which bzip2's own bulk read would drop. */
    private static final class LateFailure extends FilterInputStream {
        private @Nullable IOException failure;

        LateFailure(InputStream stream) {
            super(stream);
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            int count = 0;
            try {
                while (failure == null && count < length) {
                    int next = in.read();
                    if (next < 0) {
                        return count == 0 ? -1 : count;
                    }
                    into[at + count++] = (byte) next;
                }
            } catch (IOException e) {
                failure = e;
            }
            if (count == 0 && failure != null) {
                throw failure;
            }
            return count;
        }
    }
}
