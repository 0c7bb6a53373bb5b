package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command of the guide in a shell, and holds what it prints against what the guide shows. */
class GuideTest {
    private static final Pattern STEP = Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");

    @Test
    void everyCommandPrintsWhatTheGuideShows(@TempDir Path folder) throws Exception {
        Files.copy(
                Path.of("../examples/example.pcap"),
                Files.createDirectory(folder.resolve("examples")).resolve("example.pcap"));
        List<MatchResult> steps = STEP.matcher(Files.readString(Path.of("../docs/guide.md")))
                .results()
                .toList();
        assertTrue(steps.size() > 3);
        for (MatchResult step : steps) {
            ProcessBuilder shell = new ProcessBuilder("sh", "-ec", step.group(1))
                    .directory(folder.toFile())
                    .redirectErrorStream(true);
            Path launcher = Path.of(System.getProperty("weir.launcher"));
            shell.environment().put("PATH", launcher.getParent() + File.pathSeparator + System.getenv("PATH"));
            shell.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
            Process process = shell.start();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            String shown = Objects.toString(step.group(2), "");
            assertTrue(said.contains(shown), step.group(1) + said);
            assertEquals(0, process.waitFor(), step.group(1) + said);
        }
    }
}
