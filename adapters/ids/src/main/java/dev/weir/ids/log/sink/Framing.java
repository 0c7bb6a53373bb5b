package dev.weir.ids.log.sink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** How a file's records are told apart, so that one which a killed process left unfinished can be found. */
public enum Framing {
    /** Each ends with a line feed. */
    LINES {
        @Override
        long wholeLength(FileChannel file) throws IOException {
            ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
            long size = file.size();
            for (long end = size; end > 0; end -= BLOCK_BYTES) {
                if (size - end > LONGEST_RECORD) {
                    return size;
                }
                long start = Math.max(0, end - BLOCK_BYTES);
                for (int i = file.read(block.clear().limit((int) (end - start)), start); i > 0; i--) {
                    if (block.get(i - 1) == '\n') {
                        return start + i;
                    }
                }
            }
            return 0;
        }
    },
    /** Each starts with its type and the length of the rest, as in unified2. */
    TYPE_AND_LENGTH {
        @Override
        long wholeLength(FileChannel file) throws IOException {
            ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES);
            long size = file.size();
            long start = 0;
            while (file.read(header.clear(), start) == header.capacity()) {
                long length = header.capacity() + Integer.toUnsignedLong(header.getInt(Integer.BYTES));
                if (length > LONGEST_RECORD) {
                    return size;
                }
                if (length > size - start) {
                    break;
                }
                start += length;
            }
            return start;
        }
    };

    private static final int BLOCK_BYTES = 8192;

    /** A file with anything longer at its end is not a log of ours, and is left as it is. */
    private static final int LONGEST_RECORD = 16 << 20;

    /** The length of the file without an unfinished last record. */
    abstract long wholeLength(FileChannel file) throws IOException;
}
