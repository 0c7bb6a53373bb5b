package dev.weir.cli.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.cli.base.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PidFileTest {
    private final String parent = ProcessHandle.current().parent().orElseThrow().pid() + "\n";

    @TempDir
    Path folder;

    @Test
    void aRunningProcessKeepsItsFile() throws IOException {
        Path file = Files.writeString(folder.resolve("pid"), parent);
        assertThrows(CommandFailure.class, () -> PidFile.write(file));
        assertEquals(parent, Files.readString(file));
    }

    @Test
    void aFileFromBeforeItsProcessStartedIsStale() throws IOException {
        Path file = Files.writeString(folder.resolve("pid"), parent);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        PidFile ours = PidFile.write(file);
        assertEquals(ProcessHandle.current().pid() + "\n", Files.readString(file));
        ours.close();
        assertFalse(Files.exists(file));
    }

    @Test
    void anotherKindOfFileIsNeverReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "kept");
        assertThrows(CommandFailure.class, () -> PidFile.write(file));
        assertEquals("kept", Files.readString(file));
    }
}
