package dev.weir.cli.scan;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** A file or a stream, read as numbered blocks by several threads. */
interface Input extends Closeable {
    /** Small enough to stay in a second-level cache between reading and scanning. */
    int BLOCK = 128 * 1_024;

    /** A block's bytes and its place in the input. */
    final class Piece {
        final byte[] data = new byte[BLOCK];
        long number;
        int length;
    }

    /** Fills a piece with the next block that no thread has taken, or returns false at the end. */
    boolean read(Piece piece) throws IOException;

    /** Tells whether the next read is sure not to wait for a writer. */
    default boolean isReady() {
        return true;
    }

    /** Opens a file; {@code -} is standard input. */
    static Input open(String name) throws IOException {
        if (name.equals("-")) {
            return new Sequential(System.in, false);
        }
        Path path = Path.of(name);
        // Files that the kernel makes up as they are read claim to be empty or one page long.
        if (Files.isRegularFile(path) && Files.size(path) > BLOCK) {
            return new Positional(FileChannel.open(path), Files.size(path));
        }
        return new Sequential(Files.newInputStream(path), true);
    }

    /** A regular file, of which each thread reads its own block at the same time. */
    final class Positional implements Input {
        private final FileChannel channel;
        private final long size;
        private final AtomicLong nextBlock = new AtomicLong();

        Positional(FileChannel channel, long size) {
            this.channel = channel;
            this.size = size;
        }

        @Override
        public boolean read(Piece piece) throws IOException {
            piece.number = nextBlock.getAndIncrement();
            long start = piece.number * BLOCK;
            piece.length = (int) Math.max(0, Math.min(BLOCK, size - start));
            ByteBuffer buffer = ByteBuffer.wrap(piece.data, 0, piece.length);
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, start + buffer.position()) < 0) {
                    throw new EOFException("the file shrank while it was read");
                }
            }
            return piece.length > 0;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    /** A pipe or the like. A block is whatever has arrived, so matches are not held back. */
    final class Sequential implements Input {
        private final InputStream in;
        private final boolean owned;
        private long nextBlock;
        private boolean ended;

        Sequential(InputStream in, boolean owned) {
            this.in = in;
            this.owned = owned;
        }

        @Override
        public synchronized boolean read(Piece piece) throws IOException {
            piece.length = ended ? -1 : in.read(piece.data);
            piece.number = nextBlock++;
            ended = piece.length < 0;
            return !ended;
        }

        @Override
        public boolean isReady() {
            try {
                return in.available() > 0;
            } catch (IOException cannotTell) {
                return false;
            }
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                in.close();
            }
        }
    }
}
