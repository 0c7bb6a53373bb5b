package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tarball and the .deb of this build, unpacked outside the source tree. */
class PackagesTest {
    @TempDir
    Path folder;

    @Test
    void theTarballRunsWhereverItIsUnpacked() throws IOException {
        Path home = Files.createDirectory(folder.resolve("a folder"));
        Programs.output("tar", "-xf", built(".tar.gz"), "--strip-components=1", "-C", home.toString());
        assertRunsAsSuricata(home.resolve("weir"), home);
    }

    @Test
    void theDebHoldsTheCommandAndItsServiceFiles() throws IOException {
        Programs.need("dpkg-deb");
        Programs.output("dpkg-deb", "--extract", built(".deb"), folder.toString());
        assertRunsAsSuricata(folder.resolve("usr/bin/weir"), folder.resolve("usr/lib/weir"));
        for (String file : List.of(
                "lib/systemd/system/weir.service",
                "etc/logrotate.d/weir",
                "usr/share/man/man1/weir.1",
                "usr/share/bash-completion/completions/weir")) {
            assertTrue(Files.size(folder.resolve(file)) > 0, file);
        }
    }

    @Test
    void completionOffersTheFlagsAndSubcommandsOfTheHelp() throws IOException {
        Programs.need("bash");
        String script = """
                . ../adapters/cli/src/package/weir.bash
                COMP_CWORD=1
                for word in --pidf sc; do COMP_WORDS=(weir "$word"); _weir "$0"; echo "${COMPREPLY[@]}"; done""";
        assertEquals("--pidfile\nscan\n", Programs.output("bash", "-c", script, Programs.launcher()));
    }

    private void assertRunsAsSuricata(Path command, Path home) throws IOException {
        Path examples = home.resolve("examples");
        String link =
                Files.createSymbolicLink(folder.resolve("suricata"), command).toString();
        Workbench.Outcome version = runBare(link, "-V");
        assertEquals("", version.err());
        assertTrue(version.out().matches("This is Suricata version 8\\.0\\.8 compatible: Weir \\d.*\n"), version.out());
        String yaml = new Workbench(folder).eveConfiguration("types: [alert]");
        Workbench.Outcome replay = runBare(
                link,
                "-c",
                yaml,
                "--set",
                "vars.address-groups.HOME_NET=192.168.0.0/16",
                "--set",
                "vars.address-groups.EXTERNAL_NET=any",
                "--set",
                "detect.rule-cache.enabled=no",
                "-S",
                examples + "/example.rules",
                "-r",
                examples + "/example.pcap");
        assertEquals(0, replay.status(), replay.err());
        assertEquals(6, Files.readAllLines(folder.resolve("fast.log")).size());
    }

    private Workbench.Outcome runBare(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        return Programs.run(builder);
    }

    private static String built(String suffix) {
        File[] found = new File("../adapters/cli/target").listFiles((parent, name) -> name.endsWith(suffix));
        if (found == null || found.length == 0) {
            Programs.skipOutsideCi("there is no " + suffix + " yet; 'mvn package' builds it");
        }
        return Collections.max(List.of(found), Comparator.comparingLong(File::lastModified))
                .toString();
    }
}
