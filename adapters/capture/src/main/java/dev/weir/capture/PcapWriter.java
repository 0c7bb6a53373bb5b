package dev.weir.capture;

import static dev.weir.capture.RecordFormat.MICROS_PER_SECOND;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes frames of one link type as a little-endian pcap file with microsecond times. */
public final class PcapWriter implements Closeable {
    private static final short MAJOR_VERSION = 2;
    private static final short MINOR_VERSION = 4;
    /** The most that libpcap accepts. */
    private static final int SNAP_LENGTH = 262_144;

    private final OutputStream out;
    private final ByteBuffer header =
            ByteBuffer.allocate(PcapFormat.FILE_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** Writes the file's header. Closing the writer closes the stream. */
    public PcapWriter(OutputStream stream, int linkType) throws IOException {
        out = new BufferedOutputStream(stream);
        header.putInt(PcapFormat.MICROSECOND_MAGIC).putShort(MAJOR_VERSION).putShort(MINOR_VERSION);
        header.putLong(0).putInt(SNAP_LENGTH).putInt(linkType);
        out.write(header.array());
    }

    /** Writes a frame, cut to the snap length, that was seen at the given microseconds since 1970. */
    public void write(long micros, byte[] data, int from, int to) throws IOException {
        int length = Math.min(to - from, SNAP_LENGTH);
        header.clear();
        header.putInt((int) (micros / MICROS_PER_SECOND)).putInt((int) (micros % MICROS_PER_SECOND));
        header.putInt(length).putInt(to - from);
        out.write(header.array(), 0, PcapFormat.RECORD_HEADER_BYTES);
        out.write(data, from, length);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
