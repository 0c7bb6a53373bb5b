package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.testkit.Traffic;
import dev.weir.integration.Workbench.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String RULE = "alert udp any any -> any any (content:\"hit\"; sid:1;)\n";
    private static final String BAD_RULE = "alert udp any any -> any any (dsise:5; sid:2;)\n";
    private static final int LINK_TYPE_AT = 20;

    private final Workbench bench;
    private final Traffic traffic = new Traffic();

    CommandLineTest(@TempDir Path folder) {
        bench = new Workbench(folder);
        traffic.udp(9).toServer("hit").toServer("hit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -r | missing.pcap | no such file
            -r | empty        | empty
            -r | test.rules   | not a
            -r | token-ring   | link type
            -l | test.rules   | cannot write logs there
            -l | test.rules/a | cannot write logs there
            -S | absent.rules | no such file
            -c | absent.yaml  | no such file
            """)
    void aFileThatCannotBeUsedGetsOneLineThatNamesIt(String flag, String name, String cause) throws IOException {
        bench.write("empty", "");
        byte[] unknownLink = traffic.pcap();
        Arrays.fill(unknownLink, LINK_TYPE_AT, LINK_TYPE_AT + 4, (byte) 6);
        Files.write(bench.folder().resolve("token-ring"), unknownLink);
        Outcome outcome = bench.replay(RULE, traffic, flag, bench.path(name));
        assertOneLine(1, cause, outcome);
        assertTrue(outcome.err().contains(bench.path(name)), outcome.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | --simulate-ips                             | passive sensor
            2 | -q 0                                       | -q is not supported
            2 | --firewall-rules-exclusive=x               | passive sensor
            1 | --set firewall.enabled=yes                 | passive sensor
            2 | --threads 0                                | from 1 to 256
            2 | --threads many                             | 'many'
            2 | --runmode fast                             | single, autofp or workers
            2 | -k some                                    | all or none
            2 | --set nothing                              | KEY=VALUE
            2 | --backend abacus                           | choose from
            2 | --frobnicate                               | unknown flag '--frobnicate'
            2 | -s more.rules                              | cannot go with -s
            1 | --set flow.memcap=lots                     | flow.memcap is 'lots'
            1 | -T --set flow.memcap=lots                  | flow.memcap is 'lots'
            1 | -T --set outputs.1.eve-log.filetype=pigeon | filetype is 'pigeon'
            """)
    void aFlagThatCannotBeHonouredGetsOneLine(int status, String flags, String cause) throws IOException {
        assertOneLine(status, cause, bench.replay(RULE, traffic, flags.split(" ")));
    }

    @Test
    void aLogThatCannotBeOpenedGetsOneLine() throws IOException {
        Files.createDirectories(bench.folder().resolve("logs/eve.json"));
        assertOneLine(1, "eve.json: is a directory", bench.replay(RULE, traffic));
    }

    @Test
    void aCaptureCutShortKeepsItsWholePacketsWithOneWarning() throws IOException {
        byte[] whole = traffic.pcap();
        Files.write(bench.folder().resolve("cut"), Arrays.copyOf(whole, whole.length - 1));
        Outcome outcome = bench.replay(RULE, traffic, "-r", bench.path("cut"));
        assertEquals(0, outcome.status());
        assertEquals(
                1,
                outcome.err().lines().filter(line -> line.contains("warning")).count());
        assertEquals(1, bench.records("alert").size());
    }

    @Test
    void aBadRuleIsShownAndCountedAndTheRestRun() throws IOException {
        Outcome outcome = bench.replay(RULE + BAD_RULE, traffic);
        assertEquals(0, outcome.status());
        assertTrue(outcome.err().contains("test.rules:2:31: error: "), outcome.err());
        assertTrue(outcome.err().contains("1 active, 0 turned off, 1 failed"), outcome.err());
        assertTrue(outcome.err().contains("Alerts:    2"), outcome.err());
    }

    @ParameterizedTest
    @CsvSource({"-T", "--init-errors-fatal"})
    void aBadRuleCanBeFatal(String flag) throws IOException {
        assertEquals(1, bench.replay(RULE + BAD_RULE, traffic, flag).status());
        assertFalse(Files.exists(bench.folder().resolve("logs/eve.json")));
        assertEquals(0, bench.replay(RULE, traffic, flag).status());
    }

    @Test
    void theSummaryNamesWhatWasMissedAndTheRemedy() throws IOException {
        Traffic unseen = new Traffic();
        unseen.tcp(80).toServer("hit");
        String said = bench.replay(RULE, unseen).err();
        assertTrue(said.contains("stream.midstream"), said);
    }

    @Test
    void logsThatAreNotSupportedAreListedOnce() throws IOException {
        String said = bench.replay(RULE, traffic, "--set", "outputs.2.lua.enabled=yes", "--threads", "3")
                .err();
        assertEquals(
                1,
                said.lines().filter(line -> line.contains("not supported: lua")).count(),
                said);
    }

    @Test
    void theEnginesOwnLogSaysWhenItHasStarted() throws IOException {
        bench.replay(RULE + BAD_RULE, traffic, "--set", "logging.outputs.0.file.enabled=yes");
        assertTrue(bench.read("logs/suricata.log").contains(" Info: Engine started.\n"));
        assertTrue(bench.read("logs/suricata.log").contains(" Error: " + bench.path("test.rules")));
    }

    @Test
    void everydayFlagsMeanTheSameWithAndWithoutTheFullParser() throws IOException {
        String yaml = bench.eveConfiguration("append: no, types: [alert]");
        String everyday = "-c " + yaml + " -k none --threads 3 --runmode single --backend cpu --set sensor-name=a=b";
        String quick = bench.replay(RULE, traffic, everyday.split(" ")).err();
        String quickRecords = bench.read("logs/eve.json");
        String full = bench.replay(RULE, traffic, (everyday + " --init-errors-fatal").split(" "))
                .err();
        assertEquals(quickRecords, bench.read("logs/eve.json"));
        assertTrue(quickRecords.contains("\"host\":\"a=b\""), quickRecords);
        assertTrue(quick.contains("on 3 threads") && full.contains("on 3 threads"), quick + full);
    }

    @Test
    void profilesAndHelpAreResultsAndGoToStandardOutput() throws IOException {
        String table = bench.replay(RULE, traffic, "--profile-rules").out();
        assertTrue(table.lines().anyMatch(line -> line.matches(" +1 +[0-9.]+ +2 +2 *")), table);
        assertTrue(Workbench.run(List.of("--help")).out().contains("--threads"));
    }

    private static void assertOneLine(int status, String cause, Outcome outcome) {
        assertEquals(status, outcome.status(), outcome.err());
        assertEquals(1, outcome.err().lines().count(), outcome.err());
        assertTrue(outcome.err().startsWith("weir: error: ") && outcome.err().contains(cause), outcome.err());
        assertEquals("", outcome.out());
    }
}
