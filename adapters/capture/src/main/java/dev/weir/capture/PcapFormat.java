package dev.weir.capture;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.FrameBatch;
import java.io.IOException;

/** Classic pcap, in either byte order. The header's snap length is ignored, since writers often get it wrong. */
final class PcapFormat implements RecordFormat {
    static final int FILE_HEADER_BYTES = 24;
    static final int RECORD_HEADER_BYTES = 16;
    static final int MICROSECOND_MAGIC = 0xA1B2C3D4;

    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
    /** Old Linux distributions added an interface, a protocol and a packet type to each record's header. */
    private static final int MODIFIED_MAGIC = 0xA1B2CD34;

    private static final int MODIFIED_RECORD_HEADER_BYTES = 24;
    private static final int LINK_TYPE_AT = 20;
    /** The upper bits of the field describe the frame check sequence. */
    private static final int LINK_TYPE_MASK = 0xFFFF;

    private static final int FRACTION_AT = 4;
    private static final int LENGTH_AT = 8;
    private static final int WIRE_LENGTH_AT = 12;
    private static final int NANOS_PER_MICRO = 1000;

    private final ReadWindow window;
    private final int recordHeaderBytes;
    private final boolean nanoseconds;
    private final int linkType;

    PcapFormat(ReadWindow window, byte[] header) throws IOException {
        this.window = window;
        window.setBigEndian(isMagic(Bytes.i32(header, 0)));
        nanoseconds = window.i32(0) == NANOSECOND_MAGIC;
        recordHeaderBytes = window.i32(0) == MODIFIED_MAGIC ? MODIFIED_RECORD_HEADER_BYTES : RECORD_HEADER_BYTES;
        linkType = window.i32(LINK_TYPE_AT) & LINK_TYPE_MASK;
        if (!LinkType.isKnown(linkType)) {
            throw new IOException(RecordFormat.unsupported(linkType));
        }
        window.skip(FILE_HEADER_BYTES);
    }

    static boolean recognises(byte[] header) {
        return header.length >= Integer.BYTES
                && (isMagic(Bytes.i32(header, 0)) || isMagic(Integer.reverseBytes(Bytes.i32(header, 0))));
    }

    private static boolean isMagic(int value) {
        return value == MICROSECOND_MAGIC || value == NANOSECOND_MAGIC || value == MODIFIED_MAGIC;
    }

    @Override
    public void read(FrameBatch batch) throws IOException {
        boolean more = true;
        while (more && !batch.isFull()) {
            more = readRecord(batch);
        }
    }

    private boolean readRecord(FrameBatch batch) throws IOException {
        if (!window.require(recordHeaderBytes, batch)) {
            return false;
        }
        int length = RecordFormat.checkFrameLength(window.u32(LENGTH_AT));
        if (!window.require(recordHeaderBytes + length, batch)) {
            return false;
        }
        long fraction = window.u32(FRACTION_AT);
        long micros = window.u32(0) * MICROS_PER_SECOND + (nanoseconds ? fraction / NANOS_PER_MICRO : fraction);
        int wireLength = Math.max(length, window.i32(WIRE_LENGTH_AT));
        batch.add(window.position() + recordHeaderBytes, length, wireLength, micros, linkType, 0);
        window.skip(recordHeaderBytes + length);
        return true;
    }
}
