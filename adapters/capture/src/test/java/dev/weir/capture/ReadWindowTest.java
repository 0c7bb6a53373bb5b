package dev.weir.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadWindowTest {
    @Property(tries = 30, seed = "1")
    void framesSurviveAnyMixOfSizesAndReads(@ForAll long seed, @ForAll boolean pcapng) {
        Random random = new Random(seed);
        List<String> payloads = new ArrayList<>();
        int usual = random.nextBoolean() ? 40 : 1500;
        for (int i = random.nextInt(2500); i > 0; i--) {
            byte[] bytes = new byte[random.nextInt(random.nextInt(700) == 0 ? 600_000 : usual)];
            random.nextBytes(bytes);
            payloads.add(new String(bytes, StandardCharsets.ISO_8859_1));
        }
        boolean shortReads = random.nextBoolean();
        Replay replay = Replay.of(new ByteArrayInputStream(capture(pcapng, payloads)) {
            @Override
            public synchronized int read(byte[] into, int at, int length) {
                return super.read(into, at, shortReads ? Math.min(length, 1 + random.nextInt(30_000)) : length);
            }
        });
        assertEquals(payloads, replay.payloads());
        assertEquals(List.of(), replay.warnings);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutAnywhereInTheLastPacketKeepsTheOthersWithOneWarning(boolean pcapng) {
        byte[] whole = capture(pcapng, List.of("one", "two", "three"));
        for (int cut = capture(pcapng, List.of("one", "two")).length + 1; cut < whole.length; cut++) {
            Replay replay = Replay.of(Arrays.copyOf(whole, cut));
            assertEquals(List.of("one", "two"), replay.payloads());
            assertEquals(
                    List.of("in: the capture is cut short after packet 2; every whole packet was read"),
                    replay.warnings);
            assertEquals("", replay.failure);
        }
    }

    @Property(tries = 500, seed = "2")
    void damageEndsInFramesOrInAMessageThatNamesTheFile(@ForAll long seed, @ForAll boolean pcapng) {
        Random random = new Random(seed);
        byte[] file = pcapng
                ? CaptureBytes.pcapng(List.of("one"))
                        .linkWithClock(9, 1)
                        .packet(1, 5, "two")
                        .bytes()
                : capture(false, List.of("one", "two"));
        for (int i = 0; i < 3; i++) {
            file[random.nextInt(file.length)] = (byte) random.nextInt(random.nextBoolean() ? 16 : 256);
        }
        Replay replay = Replay.of(file);
        assertTrue(replay.failure.isEmpty() || replay.failure.startsWith("in: "), replay.failure);
    }

    @Test
    void passesFramesOnBeforeWaitingOnAPipe() throws IOException {
        InputStream stalled = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("waited for the writer with a frame in hand");
            }
        };
        InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(capture(false, List.of("one"))), stalled);
        try (PacketSource source = Captures.open(pipe, "pipe", warning -> {})) {
            FrameBatch batch = new FrameBatch();
            assertTrue(source.fill(batch));
            assertEquals(1, batch.count());
        }
    }

    private static byte[] capture(boolean pcapng, List<String> payloads) {
        return (pcapng ? CaptureBytes.pcapng(payloads) : CaptureBytes.pcap(payloads)).bytes();
    }
}
