package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in an empty tree, where Maven and Java are scripts that tell how they were called. */
class LauncherTest {
    private static final String MAVEN = "echo built >>builds; sleep 0.2; : >adapters/cli/target/dist/weir.jar";
    private static final String JAVA = """
            for word; do
                case $word in -XX:AOTCacheOutput=* | -XX:ArchiveClassesAtExit=*) : >"${word#*=}" ;; esac
                printf '%s\\n' "$word"
            done""";

    private record Run(int status, List<String> out, String err) {}

    @TempDir
    Path temporary;

    private Path tree;
    private Path launcher;

    @BeforeEach
    void plantTree() throws IOException {
        tree = Files.createDirectories(temporary.resolve("a tree")).toRealPath();
        launcher = Files.copy(Path.of("../weir"), tree.resolve("weir"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createDirectories(tree.resolve("rules/model/src/main"));
        script("bin/mvn", MAVEN);
        for (String version : List.of("1.8.0_402", "17.0.2", "25")) {
            script(version + "/bin/java", JAVA);
            Files.writeString(tree.resolve(version + "/release"), "OS=\"any\"\nJAVA_VERSION=\"" + version + "\"\n");
        }
    }

    @Test
    void buildsOnceAndAgainAfterASourceChanges() throws Exception {
        assertEquals("weir: building\n", run(Map.of()).err());
        assertEquals("", run(Map.of()).err());
        Files.setLastModifiedTime(tree.resolve("adapters/cli/target/dist/weir.jar"), FileTime.fromMillis(0));
        assertEquals("weir: building\n", run(Map.of()).err());
    }

    @Test
    void aPackageIsNeverRebuilt() throws Exception {
        Files.setLastModifiedTime(Files.createFile(tree.resolve("weir.jar")), FileTime.fromMillis(0));

        assertEquals("", run(Map.of()).err());
        assertTrue(Files.exists(tree.resolve("weir.jar")));
    }

    @Test
    void onlyAReplayTakesTheCollectorThatPauses() throws Exception {
        assertTrue(run(Map.of(), "-r", "a.pcap").out().contains("-XX:+UseParallelGC"));
        assertTrue(run(Map.of(), "-i", "eth0").out().contains("-XX:+UseG1GC"));
    }

    @Test
    void onlyAShortReplayKeepsToTheTrainedTiers() throws Exception {
        String untrained = "-XX:-AOTReplayTraining";
        Path capture = Files.createFile(tree.resolve("a.pcap"));
        assertFalse(run(Map.of(), "-k", "none", "-r", capture.toString()).out().contains(untrained));
        assertTrue(run(Map.of(), "-r", tree.toString()).out().contains(untrained));
        assertTrue(run(Map.of(), "-i", "eth0").out().contains(untrained));
        try (RandomAccessFile sparse = new RandomAccessFile(capture.toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        assertTrue(run(Map.of(), "-r", capture.toString()).out().contains(untrained));
    }

    @Test
    void everyMethodThatItNamesExists() throws Exception {
        Matcher named = Pattern.compile("(dev[./]weir[a-z./]+[A-Z]\\w+)(?:::|\\.)(\\w*)")
                .matcher(String.join(
                        " ", run(Map.of(), "-r", launcher.toString()).out()));
        int count = 0;
        for (; named.find(); count++) {
            String start = named.group(2);
            Method[] methods = Class.forName(named.group(1).replace('/', '.')).getDeclaredMethods();
            assertTrue(Stream.of(methods).anyMatch(method -> method.getName().startsWith(start)), named.group());
        }
        assertTrue(count > 20);
    }

    @Test
    void twoLaunchersAtOnceShareOneBuild() throws Exception {
        Process first = start(Map.of());
        assertEquals(0, run(Map.of()).status());
        assertEquals(0, finish(first).status());
        assertEquals(List.of("built"), Files.readAllLines(tree.resolve("builds")));
    }

    @Test
    void showsWhyABuildFailed() throws Exception {
        script("bin/mvn", "echo 'Rule.java: broken'; exit 1");
        assertEquals(
                new Run(1, List.of(), "weir: building\nRule.java: broken\nweir: error: the build failed\n"),
                run(Map.of()));
    }

    @Test
    void passesArgumentsAndItsOwnNameThroughALink() throws Exception {
        launcher = Files.createSymbolicLink(temporary.resolve("suricata"), Path.of("a tree/weir"));
        List<String> words = run(Map.of(), "two words", "*", "").out();
        assertTrue(words.contains("-Dweir.command=suricata"));
        assertEquals(List.of("two words", "*", ""), words.subList(words.size() - 3, words.size()));
    }

    @Test
    void usesTheKindOfArchiveThatItsJavaHas() throws Exception {
        Path dist = tree.resolve("adapters/cli/target/dist");
        assertTrue(run(Map.of()).out().contains("-XX:AOTCache=" + dist.resolve("java-25.archive")));
        List<String> older = run(Map.of("WEIR_JAVA", tree + "/17.0.2")).out();
        assertTrue(older.contains("-XX:SharedArchiveFile=" + dist.resolve("java-17.0.2.archive")));
    }

    @Test
    void refusesAChosenJavaThatIsTooOld() throws Exception {
        Run run = run(Map.of("WEIR_JAVA", tree + "/1.8.0_402"));
        assertEquals(1, run.status());
        assertTrue(run.err().startsWith("weir: error: WEIR_JAVA names no Java 17 or later"), run.err());
    }

    @Test
    void theUsersCollectorAndHeapReplaceTheDefaults() throws Exception {
        List<String> words =
                run(Map.of("WEIR_JAVA_OPTS", "-XX:+UseParallelGC -Xmx64m")).out();
        assertTrue(words.containsAll(List.of("-XX:+UseParallelGC", "-Xmx64m")));
        assertFalse(words.stream().anyMatch(word -> word.contains("G1") || word.startsWith("-Xms")));
    }

    private void script(String name, String body) throws IOException {
        Path file = tree.resolve(name);
        Files.createDirectories(file.getParent());
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
    }

    private Run run(Map<String, String> environment, String... args) throws Exception {
        return finish(start(environment, args));
    }

    private Process start(Map<String, String> environment, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(args));
        command.add(0, launcher.toString());
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", tree + "/bin:/usr/bin:/bin", "JAVA_HOME", tree + "/25"));
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Run finish(Process process) throws Exception {
        List<String> out = process.inputReader().lines().toList();
        String err = String.join(
                "", process.errorReader().lines().map(line -> line + "\n").toList());
        return new Run(process.waitFor(), out, err);
    }
}
