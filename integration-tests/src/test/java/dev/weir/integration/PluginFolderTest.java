package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import dev.weir.ids.plugin.OutputPlugin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginFolderTest {
    private static final List<String> RECEIVED = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    /** Only a plugin folder's jar lists it. */
    public static final class Memory implements OutputPlugin {
        @Override
        public String name() {
            return "memory";
        }

        @Override
        public Writer open(Map<String, String> options) {
            return record -> RECEIVED.add(
                    Objects.requireNonNull(options.get("label.text")) + new String(record, StandardCharsets.UTF_8));
        }
    }

    @Test
    void anOutputInThePluginFolderGetsTheRecordsAndItsOptions() throws IOException {
        writeJar(Memory.class.getName());
        assertEquals(
                0,
                replay("memory: {label: {text: seen}}", "--plugin-dir", folder.toString())
                        .status());
        assertEquals(1, RECEIVED.size());
        assertTrue(RECEIVED.get(0).matches("seen\\{.*\"signature_id\":7.*}"), RECEIVED.get(0));
        assertFails(replay(""), "expected one of regular");
    }

    @Test
    void aPluginThatThrowsCostsCountedRecords() throws IOException {
        writeJar(Memory.class.getName());
        assertFails(replay("", "--plugin-dir=" + folder), "could not be written to the memory output");
    }

    @Test
    void aBrokenPluginFolderIsNamed() throws IOException {
        assertFails(replay("", "--plugin-dir", folder.resolve("absent").toString()), "absent: no such file");
        writeJar("no.such.Plugin");
        assertFails(replay("", "--plugin-dir", folder.toString()), "no.such.Plugin");
        Files.writeString(folder.resolve("plugin.jar"), "text");
        assertFails(replay("", "--plugin-dir", folder.toString()), "plugin.jar: not a readable jar");
    }

    private static void assertFails(Workbench.Outcome outcome, String words) {
        assertEquals(1, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains(words), outcome.err());
    }

    private Workbench.Outcome replay(String options, String... flags) throws IOException {
        Workbench bench = new Workbench(folder);
        Traffic traffic = new Traffic();
        traffic.udp(9).toServer("needle");
        List<String> all = new ArrayList<>(List.of(flags));
        all.addAll(List.of("-c", bench.eveConfiguration("filetype: memory, types: [alert], " + options)));
        return bench.replay(
                "alert udp any any -> any any (content:\"needle\"; sid:7;)", traffic, all.toArray(String[]::new));
    }

    private void writeJar(String provider) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + OutputPlugin.class.getName()));
            jar.write(provider.getBytes(StandardCharsets.UTF_8));
        }
    }
}
