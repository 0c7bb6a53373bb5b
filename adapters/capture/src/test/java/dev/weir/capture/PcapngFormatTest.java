package dev.weir.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.capture.Replay.Frame;
import dev.weir.engine.packet.LinkType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcapngFormatTest {
    private static final int USB = 189;

    private final CaptureBytes file = new CaptureBytes(false).section();

    @Test
    void eachSectionHasItsOwnByteOrderAndInterfaces() {
        file.link(LinkType.ETHERNET, 0).link(LinkType.RAW, 0).packet(1, 5, "a").packet(0, 6, "b");
        file.raw(new CaptureBytes(true)
                .section()
                .link(LinkType.LINUX_SLL, 0)
                .packet(0, 7, "c")
                .bytes());
        assertEquals(
                List.of(
                        new Frame(5, LinkType.RAW, "a"),
                        new Frame(6, LinkType.ETHERNET, "b"),
                        new Frame(7, LinkType.LINUX_SLL, "c")),
                Replay.of(file.bytes()).frames);
    }

    @ParameterizedTest
    @CsvSource({
        "9, 0, 1700000000123456789, 1700000000123456",
        "3, 10, 1500, 11500000",
        "138, -1, 2560, 1500000",
        "15, 0, 2500000000000000, 2500000",
        "9, 0, -1, 18446744073709551",
        "0, 0, -1, 253402300799000000",
        "6, -9223372036854775808, 5, 5"
    })
    void appliesTheInterfacesResolutionAndOffset(int resolution, long offset, long ticks, long micros) {
        file.linkWithClock(resolution, offset).packet(0, ticks, "a");
        assertEquals(micros, Replay.of(file.bytes()).frames.get(0).micros());
    }

    @Test
    void readsObsoleteAndSimplePacketBlocks() {
        file.link(LinkType.RAW, 5);
        file.block(
                2, file.body().number(0, 2).number(9, 2).recordHeader(0, 77, 3).text("old"));
        file.block(3, file.body().u32(2).text("ab"));
        file.block(3, file.body().u32(100).text("snaps"));
        assertEquals(
                List.of(
                        new Frame(77, LinkType.RAW, "old"),
                        new Frame(77, LinkType.RAW, "ab"),
                        new Frame(77, LinkType.RAW, "snaps")),
                Replay.of(file.bytes()).frames);
    }

    @Test
    void passesOverOtherBlocksOfAnySize() {
        file.link(LinkType.RAW, 0).packet(0, 0, "a");
        file.block(10, file.body().raw(new byte[3_000_000])).packet(0, 0, "b").block(5, file.body());
        Replay replay = Replay.of(file.bytes());
        assertEquals(List.of("a", "b"), replay.payloads());
        assertEquals(List.of(), replay.warnings);
    }

    @Test
    void warnsOnceOfAnUnknownLinkTypeBesideAKnownOne() {
        file.link(USB, 0)
                .link(LinkType.RAW, 0)
                .packet(0, 0, "a")
                .packet(0, 0, "b")
                .packet(1, 0, "c");
        Replay replay = Replay.of(file.bytes());
        assertEquals(3, replay.frames.size());
        assertEquals(List.of("in: link type 189 is not supported; its packets were not inspected"), replay.warnings);
        assertEquals("", replay.failure);
    }

    @Test
    void failsWhenNoPacketHasAKnownLinkType() {
        file.link(USB, 0).packet(0, 0, "a");
        assertEquals("in: link type 189 is not supported", Replay.of(file.bytes()).failure);
    }

    @Test
    void refusesAPacketOfAnUndescribedInterface() {
        file.packet(3, 0, "a");
        assertEquals(
                "in: byte 28, after packet 0: damaged block: interface 3 was never described",
                Replay.of(file.bytes()).failure);
    }

    @Test
    void refusesAPacketThatOverrunsItsBlock() {
        file.link(LinkType.RAW, 0)
                .block(6, file.body().u32(0).recordHeader(0, 0, 5).text("abcd"));
        assertTrue(Replay.of(file.bytes()).failure.endsWith("the packet is longer than its block"));
    }
}
