package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags that other tools call Suricata with. */
class DropInFlagsTest {
    private static final String RULE = "alert udp any any -> any any (msg:\"any\"; content:\"a\"; sid:1;)";

    @TempDir
    Path folder;

    @Test
    void theVersionStartsWithSuricatasAndNamesWeir() {
        Workbench.Outcome outcome = Workbench.run(List.of("-V"));
        assertTrue(outcome.out().startsWith("This is Suricata version 8.0.8 compatible: Weir"));
        assertEquals("", outcome.err());
        assertTrue(Workbench.run(List.of("--build-info")).out().contains("\nFeatures: "));
    }

    @Test
    void theDumpHoldsTheFileAndItsOverridesAlone() throws IOException {
        String yaml = new Workbench(folder).write("a.yaml", "default-log-dir: /logs\nstream: {midstream: no}\n");
        assertEquals(
                "default-log-dir = /logs\nstream = (null)\nstream.midstream = yes\n",
                Workbench.run(List.of("-c", yaml, "--set", "stream.midstream=yes", "--dump-config"))
                        .out());
    }

    @Test
    void keywordsAndProtocolsAreListed() {
        assertTrue(Workbench.run(List.of("--list-keywords")).out().contains("\n- http.uri\n"));
        assertTrue(Workbench.run(List.of("--list-keywords=pcre")).out().startsWith("pcre: "));
        assertEquals(1, Workbench.run(List.of("--list-keywords=contnet")).status());
        assertTrue(Workbench.run(List.of("--list-app-layer-protos")).out().contains("\ntls\n"));
    }

    @Test
    void aFilterAppliesToAFileFromWordsOrFromAFile() throws IOException {
        Workbench bench = new Workbench(folder);
        String file = bench.write("filter", "\uFEFF# Only these:\r\nudp and # but\r\n not port 7\r\n");
        for (String[] flags : new String[][] {{"udp", "port", "9"}, {"-F", file}}) {
            Workbench.Outcome outcome = bench.replay(RULE, traffic(), flags);
            assertTrue(outcome.err().contains("Packets:   1 "), outcome.err());
        }
        assertEquals(
                List.of(9, 9),
                bench.records("alert").stream()
                        .map(alert -> alert.path("dest_port").asInt())
                        .toList());
    }

    @Test
    void aWrongFilterFailsAndLetsNothingThrough() throws IOException {
        Workbench bench = new Workbench(folder);
        Workbench.Outcome outcome = bench.replay(RULE, traffic(), "prot", "9");
        assertEquals(1, outcome.status());
        assertTrue(outcome.err().contains("BPF filter 'prot 9'"), outcome.err());
        assertEquals(List.of(), bench.records("alert"));
    }

    private static Traffic traffic() {
        Traffic traffic = new Traffic();
        traffic.udp(7).toServer("a");
        traffic.udp(9).toServer("a");
        return traffic;
    }
}
