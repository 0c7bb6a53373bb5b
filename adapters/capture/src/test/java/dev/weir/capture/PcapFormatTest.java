package dev.weir.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.capture.Replay.Frame;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PcapFormatTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsEveryVariantInEitherByteOrder(boolean bigEndian) {
        List<Frame> expected = List.of(new Frame(4_000_000_000_000_123L, LinkType.RAW, "abc"));
        for (int magic : new int[] {CaptureBytes.MICROSECONDS, CaptureBytes.NANOSECONDS, CaptureBytes.MODIFIED}) {
            CaptureBytes file = new CaptureBytes(bigEndian).pcapHeader(magic, LinkType.RAW);
            file.recordHeader(4_000_000_000L, magic == CaptureBytes.NANOSECONDS ? 123_999 : 123, 3);
            file.raw(new byte[magic == CaptureBytes.MODIFIED ? 8 : 0]).text("abc");
            assertEquals(expected, Replay.of(file.bytes()).frames);
        }
    }

    @Test
    void ignoresTheFrameCheckBitsOfTheLinkType() {
        CaptureBytes file = new CaptureBytes(false).pcapHeader(CaptureBytes.MICROSECONDS, 0x24000001);
        Replay replay = Replay.of(file.recordHeader(0, 0, 1).text("a").bytes());
        assertEquals(List.of(new Frame(0, LinkType.ETHERNET, "a")), replay.frames);
    }

    @Test
    void refusesAnUnknownLinkType() {
        CaptureBytes file = new CaptureBytes(false).pcapHeader(CaptureBytes.MICROSECONDS, 189);
        assertEquals("in: link type 189 is not supported", Replay.of(file.bytes()).failure);
    }

    @Test
    void keepsThePacketsBeforeADamagedRecordAndNamesItsPlace() {
        Replay replay = Replay.of(CaptureBytes.pcap(List.of("abc"))
                .recordHeader(0, 0, 0xFFFFFFFFL)
                .bytes());
        assertEquals(List.of("abc"), replay.payloads());
        assertEquals(
                List.of(
                        "in: byte 43, after packet 1: damaged record: a packet of 4294967295 bytes; the limit is 1048576"
                                + "; the rest of the file was not read"),
                replay.warnings);
        assertEquals("", replay.failure);
    }

    @Test
    void readsWhatTheWriterWrote() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (PcapWriter writer = new PcapWriter(file, LinkType.RAW)) {
            writer.write(7_000_009, Bytes.ascii("[first]"), 1, 6);
            writer.write(8_000_000, Bytes.ascii("second"), 0, 6);
        }
        assertEquals(
                List.of(new Frame(7_000_009, LinkType.RAW, "first"), new Frame(8_000_000, LinkType.RAW, "second")),
                Replay.of(file.toByteArray()).frames);
    }
}
