package dev.weir.engine.file;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.protocol.http.HttpProtocol;
import dev.weir.engine.testkit.ParserBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackedFileTest {
    private static final String HEAD =
            "HTTP/1.1 200 OK\r\nContent-Disposition: inline; filename=../../x\r\nContent-Length: 3\r\n\r\n";
    private static final String SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final ParserBench http = new ParserBench(new HttpProtocol());

    @Test
    void hashesOnlyWhatIsWanted() {
        http.wanting("file.md5").toClient(HEAD + "a").toClient("bc");

        byte[] md5 = Bytes.ascii(String.valueOf(http.response(0, "file.md5")));
        assertEquals("900150983cd24fb0d6963f7d28e17f72", HexFormat.of().formatHex(md5));
        assertNull(http.response(0, "file.sha1"));
    }

    @Test
    void aFileWithAGapHasNoHash() {
        http.wanting("file.sha256").toClient(HEAD + "a").lose(TO_CLIENT, 1).toClient("c");

        assertNull(http.response(0, "file.sha256"));
        assertEquals(3, http.field(0, TO_CLIENT, "filesize", 0));
    }

    @Test
    void aFileThatItsLastPacketTakesPastTheLimitHasNoHash() {
        http.wanting("file.md5")
                .toClient("HTTP/1.1 200 OK\r\n\r\n" + "x".repeat(200_000))
                .end();

        assertNull(http.response(0, "file.md5"));
    }

    @Test
    void namesAFilesType() {
        http.wanting("file.magic").toClient("HTTP/1.1 200 OK\r\n\r\n%PDF-1.4\n").end();

        assumeTrue(http.counters.losses().isEmpty(), "libmagic is not installed");
        assertTrue(String.valueOf(http.response(0, "file.magic")).startsWith("PDF document"));
    }

    @Test
    void storesAFileByItsHashAndNeverByItsName(@TempDir Path folder) throws IOException {
        ParserBench storing = storingIn(folder).toClient(HEAD + "a");
        storing.transactions.get(0).files(TO_CLIENT).get(0).store();
        storing.toClient("bc");

        Path expected = folder.resolve("filestore/ba/" + SHA256_OF_ABC);
        try (Stream<Path> all = Files.walk(folder)) {
            assertEquals(List.of(expected), all.filter(Files::isRegularFile).toList());
        }
        assertEquals("abc", Files.readString(expected));
    }

    @Test
    void countsAFileThatCannotBeStored(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("filestore"), "in the way");
        ParserBench storing = storingIn(folder).toClient(HEAD + "abc");

        storing.transactions.get(0).files(TO_CLIENT).get(0).store();

        assertEquals(1, storing.counters.totals().get("file_store.fs_errors"));
    }

    @Test
    void anEndlessBodyKeepsLittleMoreThanItsWindow() {
        BodyWindow window = new FileTracker(Settings.DEFAULTS, new Counters()).newWindow(WindowSizes.DEFAULTS);
        BufferView view = new BufferView();
        for (int i = 0; i < 2000; i++) {
            window.inspected();
            window.append(new byte[1000], 0, 1000);
        }

        assertTrue(window.show(view));
        assertEquals(2_000_000 - 4096, view.streamOffset());
        assertTrue(view.bytes().data().length <= 256 * 1024);
    }

    private static ParserBench storingIn(Path folder) {
        return new ParserBench(
                new HttpProtocol(),
                Map.of("default-log-dir", folder.toString(), "outputs.0.file-store.enabled", "yes"));
    }
}
