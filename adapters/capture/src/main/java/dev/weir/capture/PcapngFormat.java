package dev.weir.capture;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.FrameBatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** pcapng: sections, each with its own byte order and interfaces. Blocks that hold no packet are passed over. */
final class PcapngFormat implements RecordFormat {
    private static final int SECTION_BLOCK = 0x0A0D0D0A;
    private static final int INTERFACE_BLOCK = 1;
    private static final int OBSOLETE_PACKET_BLOCK = 2;
    private static final int SIMPLE_PACKET_BLOCK = 3;
    private static final int ENHANCED_PACKET_BLOCK = 6;
    private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;

    // A block is its type, its length, a body, and the length again.
    private static final int BLOCK_LENGTH_AT = 4;
    private static final int BODY_AT = 8;
    private static final int TRAILER_BYTES = 4;
    private static final int MIN_BLOCK_BYTES = BODY_AT + TRAILER_BYTES;
    private static final int MAX_READ_BLOCK_BYTES = MAX_FRAME_BYTES + 128 * 1024;

    private static final int TIME_HIGH_AT = 12;
    private static final int TIME_LOW_AT = 16;
    private static final int LENGTH_AT = 20;
    private static final int WIRE_LENGTH_AT = 24;
    private static final int FRAME_AT = 28;
    private static final int SIMPLE_FRAME_AT = 12;
    private static final int MAX_INTERFACES = 65_536;

    private final ReadWindow window;
    private final Consumer<String> warnings;
    private final List<PcapngInterface> interfaces = new ArrayList<>();
    private final BitSet unsupportedLinkTypes = new BitSet();
    private boolean sawSupportedFrame;
    private long lastMicros;

    PcapngFormat(ReadWindow window, Consumer<String> warnings) {
        this.window = window;
        this.warnings = warnings;
    }

    static boolean recognises(byte[] header) {
        if (header.length < MIN_BLOCK_BYTES || Bytes.i32(header, 0) != SECTION_BLOCK) {
            return false;
        }
        int order = Bytes.i32(header, BODY_AT);
        return order == BYTE_ORDER_MAGIC || order == Integer.reverseBytes(BYTE_ORDER_MAGIC);
    }

    @Override
    public void read(FrameBatch batch) throws IOException {
        while (!batch.isFull() && window.require(MIN_BLOCK_BYTES, batch)) {
            int type = window.i32(0);
            if (type == SECTION_BLOCK) {
                startSection();
            }
            long length = window.u32(BLOCK_LENGTH_AT);
            boolean wanted = type == ENHANCED_PACKET_BLOCK || (type >= INTERFACE_BLOCK && type <= SIMPLE_PACKET_BLOCK);
            if (length < MIN_BLOCK_BYTES || length % Integer.BYTES != 0 || (wanted && length > MAX_READ_BLOCK_BYTES)) {
                throw new IOException("damaged block: its length is given as " + length);
            }
            if (wanted) {
                if (!window.require((int) length, batch)) {
                    return;
                }
                readBlock(type, (int) length - TRAILER_BYTES, batch);
            }
            window.skip(length);
        }
    }

    private void startSection() throws IOException {
        window.setBigEndian(window.u8(BODY_AT) == BYTE_ORDER_MAGIC >>> 24);
        if (window.i32(BODY_AT) != BYTE_ORDER_MAGIC) {
            throw new IOException("damaged block: a section header without a byte order");
        }
        interfaces.clear();
    }

    private void readBlock(int type, int bodyEnd, FrameBatch batch) throws IOException {
        switch (type) {
            case ENHANCED_PACKET_BLOCK -> readPacket(window.u32(BODY_AT), bodyEnd, batch);
            case OBSOLETE_PACKET_BLOCK -> readPacket(window.u16(BODY_AT), bodyEnd, batch);
            case SIMPLE_PACKET_BLOCK -> readSimplePacket(bodyEnd, batch);
            default -> readInterface(bodyEnd);
        }
    }

    private void readInterface(int bodyEnd) throws IOException {
        if (interfaces.size() == MAX_INTERFACES) {
            throw new IOException("more than " + MAX_INTERFACES + " interfaces in one section");
        }
        interfaces.add(PcapngInterface.read(window, bodyEnd));
    }

    private void readPacket(long interfaceId, int bodyEnd, FrameBatch batch) throws IOException {
        if (bodyEnd < FRAME_AT || window.u32(LENGTH_AT) > bodyEnd - FRAME_AT) {
            throw new IOException("damaged block: the packet is longer than its block");
        }
        PcapngInterface link = link(interfaceId);
        int length = RecordFormat.checkFrameLength(window.u32(LENGTH_AT));
        int wireLength = Math.max(length, window.i32(WIRE_LENGTH_AT));
        lastMicros = link.micros(window.u32(TIME_HIGH_AT) << Integer.SIZE | window.u32(TIME_LOW_AT));
        batch.add(window.position() + FRAME_AT, length, wireLength, lastMicros, link.linkType(), (int) interfaceId);
    }

    /** A simple packet has no time of its own, so it takes that of the packet before. */
    private void readSimplePacket(int bodyEnd, FrameBatch batch) throws IOException {
        if (bodyEnd < SIMPLE_FRAME_AT) {
            throw new IOException("damaged block: the packet has no length");
        }
        PcapngInterface link = link(0);
        int wireLength = (int) Math.min(window.u32(BODY_AT), Integer.MAX_VALUE);
        int length = RecordFormat.checkFrameLength(
                Math.min(link.snapLength(), Math.min(wireLength, bodyEnd - SIMPLE_FRAME_AT)));
        batch.add(window.position() + SIMPLE_FRAME_AT, length, wireLength, lastMicros, link.linkType(), 0);
    }

    private PcapngInterface link(long interfaceId) throws IOException {
        if (interfaceId >= interfaces.size()) {
            throw new IOException("damaged block: interface " + interfaceId + " was never described");
        }
        PcapngInterface link = interfaces.get((int) interfaceId);
        if (LinkType.isKnown(link.linkType())) {
            sawSupportedFrame = true;
        } else {
            // The frame is passed on all the same, so that packet numbers agree with other tools'.
            unsupportedLinkTypes.set(link.linkType());
        }
        return link;
    }

    @Override
    public void finish() throws IOException {
        if (!sawSupportedFrame && !unsupportedLinkTypes.isEmpty()) {
            throw new IOException(RecordFormat.unsupported(unsupportedLinkTypes.nextSetBit(0)));
        }
        unsupportedLinkTypes.stream()
                .forEach(type -> warnings.accept(RecordFormat.unsupported(type) + "; its packets were not inspected"));
    }
}
