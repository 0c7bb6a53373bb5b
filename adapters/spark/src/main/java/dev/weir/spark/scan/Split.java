package dev.weir.spark.scan;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** A range of a file's bytes. */
record Split(String file, long from, long to, boolean last) implements Serializable {
    static final int PIECE_BYTES = 64 << 10;

    FSDataInputStream open(SerializableConfiguration hadoop) throws IOException {
        Path path = new Path(file);
        return path.getFileSystem(hadoop.value()).open(path);
    }

    /** Reads the piece that starts at an offset of the file, and returns its length. */
    int read(FSDataInputStream in, long offset, byte[] piece) throws IOException {
        int length = (int) Math.min(piece.length, to - offset);
        in.readFully(offset, piece, 0, length);
        return length;
    }
}
