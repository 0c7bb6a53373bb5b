package dev.weir.ids.log.sink;

import static dev.weir.ids.log.sink.SinkFixture.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSinkTest {
    private final SinkFixture fixture = new SinkFixture();

    @ParameterizedTest
    @CsvSource({"yes, old new", "no, new"})
    void appendsOrStartsAfresh(String append, String lines, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("eve.json"), "old\n");
        Sink sink = fixture.open(folder, Map.of("append", append));
        send(sink, "new");
        sink.close();
        assertEquals(List.of(lines.split(" ")), Files.readAllLines(folder.resolve("eve.json")));
    }

    @Test
    void reopensAFileThatWasMovedAway(@TempDir Path folder) throws IOException {
        Sink sink = fixture.open(folder, Map.of());
        send(sink, "before");
        Files.move(folder.resolve("eve.json"), folder.resolve("eve.json.1"));
        sink.reopen();
        send(sink, "after");
        sink.close();
        assertEquals("before\n", Files.readString(folder.resolve("eve.json.1")));
        assertEquals("after\n", Files.readString(folder.resolve("eve.json")));
    }

    @Test
    void turnsToANewDatedNameOnTheHour(@TempDir Path folder) throws IOException {
        Sink sink = fixture.open(folder, Map.of("filename", "%Y/eve-%m-%d-%H:%M.json", "rotate-interval", "hour"));
        fixture.letPass(Duration.ofSeconds(29));
        send(sink, "first");
        fixture.letPass(Duration.ofSeconds(1));
        send(sink, "second");
        sink.close();
        assertEquals("first\n", Files.readString(folder.resolve("2030/eve-03-04-05:59.json")));
        assertEquals("second\n", Files.readString(folder.resolve("2030/eve-03-04-06:00.json")));
    }

    @Test
    void reportsAVanishedFolderOnceAndRecoversWithIt(@TempDir Path parent) throws IOException {
        Path folder = Files.createDirectory(parent.resolve("logs"));
        Sink sink = fixture.open(folder, Map.of());
        Files.delete(folder.resolve("eve.json"));
        Files.delete(folder);
        for (int i = 0; i < 3; i++) {
            fixture.letPass(Duration.ofSeconds(1));
            send(sink, "lost");
        }
        assertEquals(3, fixture.count(Sink.FAILED_COUNTER));
        assertEquals(1, fixture.warnings.size());
        assertTrue(fixture.warnings.get(0).contains("no such file or folder"), fixture.warnings.get(0));

        Files.createDirectory(folder);
        fixture.letPass(Duration.ofSeconds(1));
        send(sink, "kept");
        sink.close();
        assertEquals("kept\n", Files.readString(folder.resolve("eve.json")));
    }

    @Test
    void reportsAndCountsAFullDisk(@TempDir Path folder) throws IOException {
        assumeTrue(Files.isWritable(Path.of("/dev/full")));
        Sink sink = fixture.open(folder, Map.of("filename", "/dev/full"));
        send(sink, "one", "two");
        sink.close();
        assertEquals(2, fixture.count(Sink.FAILED_COUNTER));
        assertEquals(1, fixture.warnings.size());
    }

    @Test
    void setsTheModeAndNumbersAThreadedName(@TempDir Path folder) throws IOException {
        fixture.open(folder, Map.of("filemode", "640", "threaded", "yes")).close();
        assertEquals(
                "rw-r-----",
                PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("eve.1.json"))));
    }

    @ParameterizedTest
    @CsvSource({"rotate-interval, fortnight", "rotate-interval, 0s", "filemode, rw", "filetype, kafka"})
    void refusesABadOptionByName(String key, String value, @TempDir Path folder) {
        SettingException refusal = assertThrows(SettingException.class, () -> fixture.open(folder, Map.of(key, value)));
        assertTrue(String.valueOf(refusal.getMessage()).contains(key + " is '" + value + "'"));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1", "1, 8192", "3, 20000"})
    void removesTheLineThatAKilledRunLeftUnfinished(int whole, int torn, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("eve.json"), "old\n".repeat(whole) + "{".repeat(torn));
        Sink sink = fixture.open(folder, Map.of());
        send(sink, "new");
        sink.close();

        assertEquals("old\n".repeat(whole) + "new\n", Files.readString(folder.resolve("eve.json")));
        assertTrue(fixture.warnings.get(0).contains("removed " + torn + " bytes"), fixture.warnings.get(0));
    }

    @ParameterizedTest
    @CsvSource({"20, 20", "19, 10", "13, 10", "10, 10", "3, 0"})
    void removesAnUnfinishedBinaryRecord(int written, int kept, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("u2"), "\0\0\0\2\0\0\0\2\nx".repeat(2).substring(0, written));
        Sinks.plan(Settings.DEFAULTS, "u2", fixture.environment(folder, false), Framing.TYPE_AND_LENGTH)
                .open()
                .close();

        assertEquals(kept, Files.size(file));
    }

    @Test
    void refusesANameThatNoFileCanHave(@TempDir Path folder) {
        assertThrows(SettingException.class, () -> fixture.open(folder, Map.of("filename", "a\0b")));
    }
}
