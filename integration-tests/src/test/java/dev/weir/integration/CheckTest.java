package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    private Workbench bench;

    @BeforeEach
    void makeBench(@TempDir Path folder) {
        bench = new Workbench(folder);
    }

    private Workbench.Outcome check(String rules, String... flags) throws IOException {
        List<String> args = new ArrayList<>(
                List.of("check", bench.write("my rules.rules", rules), "--set", "detect.rule-cache.enabled=no"));
        args.addAll(List.of(flags));
        return Workbench.run(args);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            ``                # content:"needle";
            invalid           # contnet:"needle";
            bit-never-set     # content:"needle"; flowbits:isset,a;
            ``                # content:"needle"; flowbits:isnotset,a; flowbits:set,a;
            never-matches     # content:"needle"; flowbits:isset,a; flowbits:isnotset,a;  flowbits:set,a;
            never-matches     # content:"needle"; content:!"EED"; nocase;
            ``                # content:"needle"; nocase; content:!"eed";
            ``                # content:"needle"; content:!"eed"; distance:0;
            never-matches     # content:"needle"; flow.age:<3; flow.age:>5;
            invalid           # http.uri; strip_whitespace; content:"two words";
            no-trigger        # pcre:"/[a-f]{9}/";
            no-trigger        # content:"a";
            ``                # content:"a"; depth:1;
            ``                # content:"a"; dsize:4;
            explosive-pattern # content:"needle"; pcre:"/(\\w+\\s?)+$/";
            explosive-pattern # content:"needle"; pcre:"/(?:\\w|\\d|xy)*!/";
            explosive-pattern # content:"needle"; pcre:"/(a{200}b){200}/";
            ``                # content:"needle"; pcre:"/(\\w+\\s)+(a|b)*$/";
            """)
    void findsEachKindOfFaultAndNoOther(String kind, String options) throws IOException {
        Workbench.Outcome outcome = check("alert tcp any any -> any any (" + options + " sid:1;)", "--sarif");
        JsonNode results = new ObjectMapper().readTree(outcome.out()).at("/runs/0/results");
        String found = String.join(" ", results.findValuesAsText("ruleId"));
        assertEquals(kind, found, outcome.out());
        assertEquals(results.findValuesAsText("level").contains("error") ? 1 : 0, outcome.status());
    }

    @Test
    void pointsAtARepeatedSidInTextAndInSarif() throws IOException {
        String rules = "alert tcp any any -> any any (content:\"needle\"; sid:1;)\n".repeat(2);
        assertTrue(check(rules).out().contains("rules:2:49: error: sid 1 is already taken"));
        JsonNode sarif = new ObjectMapper().readTree(check(rules, "--sarif").out());
        JsonNode result = sarif.at("/runs/0/results/0");
        assertEquals(
                "duplicate-sid",
                sarif.at("/runs/0/tool/driver/rules/" + result.get("ruleIndex") + "/id")
                        .asText());
        assertEquals(
                2, result.at("/locations/0/physicalLocation/region/startLine").asInt());
        assertTrue(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                .asText()
                .endsWith("/my%20rules.rules"));
    }

    @Test
    void warningsFailOnlyWhenAskedTo() throws IOException {
        String rule = "alert tcp any any -> any any (content:\"needle\"; flowbits:isset,a; sid:1;)";
        assertEquals(0, check(rule).status());
        assertEquals(1, check(rule, "--strict").status());
        String setter =
                bench.write("more.rules", "alert tcp any any -> any any (content:\"thread\"; flowbits:set,a; sid:2;)");
        assertEquals(0, check(rule, setter, "--strict").status());
    }
}
