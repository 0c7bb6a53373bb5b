package dev.weir.capture;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Spells out capture files field by field, independently of the readers. */
final class CaptureBytes {
    static final int MICROSECONDS = 0xA1B2C3D4;
    static final int NANOSECONDS = 0xA1B23C4D;
    static final int MODIFIED = 0xA1B2CD34;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final boolean bigEndian;

    CaptureBytes(boolean bigEndian) {
        this.bigEndian = bigEndian;
    }

    static CaptureBytes pcap(List<String> payloads) {
        CaptureBytes file = new CaptureBytes(false).pcapHeader(MICROSECONDS, LinkType.ETHERNET);
        payloads.forEach(payload -> file.recordHeader(1, 2, payload.length()).text(payload));
        return file;
    }

    static CaptureBytes pcapng(List<String> payloads) {
        CaptureBytes file = new CaptureBytes(false).section().link(LinkType.ETHERNET, 0);
        payloads.forEach(payload -> file.packet(0, 1_000_002, payload));
        return file;
    }

    CaptureBytes pcapHeader(int magic, int linkType) {
        return u32(magic).number(2, 2).number(4, 2).number(0, 8).u32(96).u32(linkType);
    }

    CaptureBytes recordHeader(long seconds, long fraction, long length) {
        return u32(seconds).u32(fraction).u32(length).u32(length);
    }

    CaptureBytes section() {
        return block(
                0x0A0D0D0A, body().u32(0x1A2B3C4D).number(1, 2).number(0, 2).number(-1, 8));
    }

    CaptureBytes link(int linkType, int snapLength) {
        return block(1, body().number(linkType, 2).number(0, 2).u32(snapLength));
    }

    CaptureBytes linkWithClock(int resolution, long offsetSeconds) {
        CaptureBytes body = body().number(LinkType.ETHERNET, 2).number(0, 2).u32(0);
        body.number(2, 2).number(5, 2).text("tap10").pad();
        body.number(9, 2).number(1, 2).number(resolution, 1).pad();
        return block(1, body.number(14, 2).number(8, 2).number(offsetSeconds, 8).u32(0));
    }

    CaptureBytes packet(int link, long ticks, String payload) {
        return block(
                6,
                body().u32(link)
                        .recordHeader(ticks >>> 32, ticks, payload.length())
                        .text(payload));
    }

    CaptureBytes block(int type, CaptureBytes body) {
        byte[] bytes = body.pad().bytes();
        return u32(type).u32(bytes.length + 12).raw(bytes).u32(bytes.length + 12);
    }

    CaptureBytes body() {
        return new CaptureBytes(bigEndian);
    }

    CaptureBytes u32(long value) {
        return number(value, 4);
    }

    CaptureBytes number(long value, int width) {
        for (int i = 0; i < width; i++) {
            out.write((int) (value >>> 8 * (bigEndian ? width - 1 - i : i)));
        }
        return this;
    }

    CaptureBytes text(String text) {
        return raw(Bytes.ascii(text));
    }

    CaptureBytes raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    byte[] bytes() {
        return out.toByteArray();
    }

    private CaptureBytes pad() {
        return raw(new byte[-out.size() & 3]);
    }
}
