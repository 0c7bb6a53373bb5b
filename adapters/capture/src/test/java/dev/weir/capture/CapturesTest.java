package dev.weir.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapturesTest {
    @TempDir
    Path folder;

    @Test
    void namesAMissingFile() {
        Path missing = folder.resolve("missing.pcap");
        IOException failure = assertThrows(IOException.class, () -> Captures.open(missing, warning -> {}));
        assertEquals(missing + ": no such file or folder", Texts.describe(failure));
    }

    @Test
    void saysWhyBytesAreNoCapture() {
        assertEquals("in: the file is empty", Replay.of(new byte[0]).failure);
        assertEquals("in: not a pcap or pcapng capture", Replay.of(Bytes.ascii("hi")).failure);
        assertEquals(
                "in: not a pcap or pcapng capture", Replay.of(Bytes.ascii("\n\r\r\nplain text ".repeat(3))).failure);
        assertEquals("in: the capture ends inside its header", Replay.of(Arrays.copyOf(pcap("a"), 10)).failure);
    }

    @Test
    void aCaptureWithoutPacketsIsNoFault() throws IOException {
        Replay replay = Replay.of(save("none", 0, pcap()));
        assertEquals(List.of(), replay.frames);
        assertEquals(List.of(), replay.warnings);
        assertEquals("", replay.failure);
    }

    @Test
    void readsAFolderByTimeThenName() throws IOException {
        save("a", 2000, pcap("third"));
        save("c", 1000, CaptureBytes.pcapng(List.of("second")).bytes());
        save("b", 1000, pcap("first"));
        assertEquals(List.of("first", "second", "third"), Replay.of(folder).payloads());
    }

    @Test
    void badFilesInAFolderDoNotStopTheRest() throws IOException {
        Path notes = save("a", 0, Bytes.ascii("notes"));
        save("b", 0, CaptureBytes.pcap(List.of("before")).recordHeader(0, 0, -1).bytes());
        save("c", 0, CaptureBytes.pcap(List.of()).recordHeader(0, 0, -1).bytes());
        save("d", 0, pcap("after"));
        Replay replay = Replay.of(folder);
        assertEquals(List.of("before", "after"), replay.payloads());
        assertEquals(3, replay.warnings.size());
        assertEquals(notes + ": not a pcap or pcapng capture; skipped", replay.warnings.get(0));
        assertEquals(replay.size, replay.position);
    }

    @Test
    void aFolderWithoutCapturesFails() {
        assertEquals(folder + ": the folder holds no readable capture", Replay.of(folder).failure);
    }

    private Path save(String name, long modifiedMillis, byte[] bytes) throws IOException {
        return Files.setLastModifiedTime(Files.write(folder.resolve(name), bytes), FileTime.fromMillis(modifiedMillis));
    }

    private static byte[] pcap(String... payloads) {
        return CaptureBytes.pcap(List.of(payloads)).bytes();
    }
}
