package dev.weir.ids.suricata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.model.ByteString;
import dev.weir.model.Comparison;
import dev.weir.model.Dataset;
import dev.weir.model.NumberRead;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.RegexText;
import dev.weir.model.Rule;
import dev.weir.model.Side;
import dev.weir.model.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            content:"a"; content:"b"; http_uri; content:"c";                       # payload[a, c] http.uri[b]
            content:"a"; http_uri; content:"b"; http_method; uricontent:"c";       # http.uri[a, c] http.method[b]
            http.uri; content:"a"; http.host; content:"b"; http.uri; content:"c";  # http.uri[a, c] http.host[b]
            dns.query; content:"a"; dns_query; content:"b";                        # dns.query[a] dns.query[b]
            http.uri; content:"a"; http.uri; url_decode; content:"b";              # http.uri[a] http.uri+1[b]
            http.uri; to_md5; content:"a"; http.uri; content:"b";                  # http.uri+1[a] http.uri[b]
            file_data; content:"a"; pkt_data; content:"b";                         # file.data[a] payload[b]
            content:"a"; http_uri; isdataat:1,relative;                            # http.uri[a, DataAt]
            content:"a"; http_uri; byte_test:1,=,1,0;                              # http.uri[a] payload[CompareNumber]
            content:"a"; http_uri; pcre:"/b/UR"; pcre:"/c/";                       # http.uri[a, FindRegex] payload[FindRegex]
            http.host; content:"a"; urilen:5,raw; content:"b";                     # http.host[a, b] http.uri.raw[Length]
            content:"a"; http_uri; base64_decode; base64_data; content:"b";        # http.uri[a, [b]]
            fileext:"pdf"; filename:"a";                                           # file.name[.pdf] file.name[a]
            frame:http.request; content:"a";                                       # http.request[a]
            """)
    void stepsJoinTheInspectionThatSuricataGivesThem(String options, String expected) {
        assertEquals(
                expected,
                Parsing.rule(options).inspections().stream()
                        .map(it -> it.buffer()
                                + (it.transforms().isEmpty()
                                        ? ""
                                        : "+" + it.transforms().size())
                                + outline(it.steps()))
                        .collect(Collectors.joining(" ")));
    }

    private static String outline(List<Step> steps) {
        return steps.stream().map(InspectionsTest::outline).toList().toString();
    }

    private static String outline(Step step) {
        if (step instanceof Step.DecodeBase64 decode) {
            return outline(decode.steps());
        }
        return step instanceof Step.FindBytes find
                ? find.bytes().toString()
                : step.getClass().getSimpleName();
    }

    @Test
    void optionsAfterAModifierStillChangeTheContent() {
        Operand depth = new Operand.Constant(6);
        assertEquals(
                new Step.FindBytes(
                        ByteString.utf8(" a\r\n;\""), true, true, null, depth, null, null, true, false, false),
                Parsing.step("content:!\" a|0d 0A|\\;\\\"\"; http_uri; nocase; startswith; endswith;"));
    }

    @Test
    void aRegexKeepsItsSlashesAndNamesItsCaptures() {
        assertEquals(
                new Step.FindRegex(
                        new RegexText("a/(b), \\;", Set.of(RegexText.Flag.CASELESS, RegexText.Flag.UNGREEDY)),
                        false,
                        false,
                        List.of(new Step.Capture(Step.Capture.Store.FLOW, "x/y"))),
                Parsing.step("pcre:\"/a/(b), \\;/iG, flow:x/y\";"));
    }

    @Test
    void aGroupsNameMaySayWhereItIsCaptured() {
        assertEquals(
                List.of(new Step.Capture(Step.Capture.Store.ALERT, "user_agent")),
                ((Step.FindRegex) Parsing.step("pcre:\"/(?P<alert_user_agent>.+)/\";")).captures());
    }

    @Test
    void theOldFingerprintKeywordIgnoresCase() {
        assertTrue(((Step.FindBytes) Parsing.step("tls.fingerprint:\"AB" + ":cd".repeat(19) + "\";")).caseless());
    }

    @Test
    void anEmptyRangeOfUriLengthsMeansItsFirstEnd() {
        assertEquals(new Step.Length(NumberTest.equalTo(7), false), Parsing.step("urilen:7<>8;"));
        assertEquals(new Step.Length(NumberTest.equalTo(8), false), Parsing.step("urilen:7<>9;"));
    }

    @Test
    void numbersAreReadAsInCAndMayComeFromVariables() {
        Operand size = new Operand.Variable("size");
        assertEquals(
                new Step.CompareNumber(
                        new NumberRead(size, new Operand.Constant(-2), true, NumberRead.Format.HEXADECIMAL, 0xF0),
                        Comparison.SHARES_BITS,
                        true,
                        new Operand.Constant(8)),
                Parsing.step(
                        "byte_extract:1,0,size; byte_test:size, !&, 010, -2, relative, string, hex, bitmask 0xF0;"));
    }

    @Test
    void aJumpKeepsItsOptions() {
        NumberRead read =
                new NumberRead(new Operand.Constant(4), Operand.ZERO, false, NumberRead.Format.LITTLE_ENDIAN, 0);
        assertEquals(
                new Step.Jump(read, 2, true, Step.Jump.Origin.BUFFER_START, new Operand.Constant(-1)),
                Parsing.step("byte_jump:4,0,little,align,multiplier 2,from_beginning,post_offset -1;"));
    }

    @Test
    void onlyARelativeDataTestCountsTheEndOfTheBuffer() {
        Operand one = new Operand.Constant(1);
        assertEquals(new Step.DataAt(one, true, true, true), Parsing.step("isdataat:!1,relative;"));
        assertEquals(new Step.DataAt(one, false, false, false), Parsing.step("isdataat:1;"));
    }

    @Test
    void rarerStepsKeepTheirArguments() {
        assertEquals(new Step.Entropy(2, 0, 7.5, 8, false), Parsing.step("entropy:offset 2, value >= 7.5;"));
        assertEquals(
                new Step.Asn1(-4, true, false, true, 99),
                Parsing.step("asn1:double_overflow oversize_length 99, relative_offset -4;"));
        Dataset seen = new Dataset("seen", Dataset.Type.MD5, "a.lst", "a.lst", Map.of("memcap", "1048576"));
        assertEquals(
                new Step.LookUp(seen, Step.LookUp.Operation.SET),
                Parsing.step("dns.query; to_md5; dataset:set, seen, type md5, state a.lst, memcap 1mb;"));
    }

    @Test
    void aTransactionRuleMayChooseTheDirectionOfABuffer() {
        Rule rule = Parsing.rule(
                "alert http any any => any any (http.uri; content:\"a\"; file.data:to_client; content:\"b\"; sid:1;)");
        assertEquals(Side.TO_CLIENT, rule.inspections().get(1).side());
    }
}
