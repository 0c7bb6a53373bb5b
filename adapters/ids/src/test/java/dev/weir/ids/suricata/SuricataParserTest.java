package dev.weir.ids.suricata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.ParseResult;
import dev.weir.model.BitScope;
import dev.weir.model.Comparison;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.Header.PayloadSource;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import dev.weir.model.Side;
import dev.weir.model.Threshold;
import dev.weir.model.Track;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuricataParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            dsize:5<>8;                   # 6 7   # 5 8
            dsize:!5-8;                   # 5 8   # 6 7
            dsize:>=1kb;                  # 1024  # 1023
            ttl:&0xc0=0x80;               # 129   # 192
            ttl:!=3;                      # 2     # 3
            ack:4294967295;               # 4294967295 # 0
            flags:S;                      # 2     # 18 194
            flags:S,12;                   # 2 194 # 18
            flags:A+;                     # 16 24 # 8
            flags:*FR;                    # 1 20  # 16
            flags:!SA;                    # 2 16  # 18 26
            flags:0;                      # 0     # 1
            fragbits:M+;                  # 1 3   # 2
            tos:!x1c;                     # 27    # 28
            tcpv4-csum:invalid;           # 0     # 1
            stream_size:server,<,9;       # 8     # 9
            dns.colour:SKY-BLUE;          # 2     # 1
            dns.colour:!red,all;          # 2     # 1
            dns.flags:aa,!tc;             # 1 5   # 3 0
            """)
    void aFieldPassesExactlyItsValues(String option, String passing, String failing) {
        NumberTest test = ((Condition.Field) Parsing.rule(option).conditions().get(0)).test();
        Splitter.on(' ').split(passing).forEach(value -> assertTrue(test.holds(Long.parseLong(value)), value));
        Splitter.on(' ').split(failing).forEach(value -> assertFalse(test.holds(Long.parseLong(value)), value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            content:"a";                              # STREAM
            content:"a"; depth:4;                     # STREAM_AND_PACKET
            content:"a"; stream_size:either,>,1;      # STREAM_AND_PACKET
            content:"a"; depth:4; flow:only_stream;   # STREAM_ONLY
            content:"a"; ttl:1;                       # PACKET
            content:"a"; flow:no_stream;              # PACKET
            """)
    void keywordsDecideBetweenPacketsAndTheStream(String options, PayloadSource expected) {
        assertEquals(expected, Parsing.rule(options).header().payloadSource());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            alert ip 1.2.3.4 any -> $HOME_NET any (flowbits:set,a; sid:1;)     # true
            alert ip any any -> any any (ip_proto:gre; sid:1;)                 # true
            alert ip 1.2.3.4 any -> $EXTERNAL_NET any (sid:1;)                 # false
            alert tcp any any -> any any (flow:to_server; sid:1;)              # false
            alert tcp any any -> any any (flowbits:isset,a; sid:1;)            # false
            alert dns any any -> any any (sid:1;)                              # false
            """)
    void onlyAddressRulesWithNoNegationRunOncePerFlow(String rule, boolean expected) {
        assertEquals(expected, Parsing.rule(rule).header().oncePerFlow());
    }

    @Test
    void aRuleDescribesItself() {
        RuleInfo info = Parsing.rule("msg:\"café\\; \\\\x\"; classtype:Trojan-Activity; reference:cve,2014-0160;"
                        + " metadata:a b c, lone, d e; rev:7; target:dest_ip;")
                .info();
        assertEquals("café; \\x", info.message());
        assertEquals("A Network Trojan was detected", info.category());
        assertEquals(List.of(1L, 7L, 1L), List.of(info.gid(), info.rev(), (long) info.priority()));
        assertEquals(List.of(new RuleInfo.Metadata("a", "b c"), new RuleInfo.Metadata("d", "e")), info.metadata());
        assertEquals("2014-0160", info.references().get(0).id());
        assertEquals(
                9, Parsing.rule("priority:9; classtype:trojan-activity;").info().priority());
    }

    @Test
    void repeatsThatSuricataLetsPassAreAccepted() {
        String threshold = "threshold:type limit, track by_src, count 1, seconds 9;";
        assertEquals(
                2,
                Parsing.rule("http.uri; bsize:1;" + threshold + threshold)
                        .thresholds()
                        .size());
        assertEquals(
                ParseResult.Status.FAILED, Parsing.parse(threshold + threshold).status());
        assertEquals(
                RuleInfo.Target.SOURCE,
                Parsing.rule("target:src_ip; target:src_ip;").info().target());
        assertEquals(
                ParseResult.Status.FAILED,
                Parsing.parse("target:src_ip; target:dest_ip;").status());
    }

    @Test
    void aPassRuleIsSilentUnlessItAsksForAnAlert() {
        assertTrue(Parsing.rule("pass ip any any -> any any (sid:1;)").info().silent());
        assertFalse(Parsing.rule("pass ip any any -> any any (alert; sid:1;)")
                .info()
                .silent());
        assertTrue(Parsing.rule("flowbits:noalert;").info().silent());
    }

    @Test
    void stateKeywordsBecomeConditionsAndEffects() {
        Rule rule = Parsing.rule("flowbits:isnotset,a|b; xbits:set,c,track ip_pair; flowint:n,+,1; flowint:n,>=,m;"
                + " threshold:type backoff, track by_flow, count 1, multiplier 10;");
        assertEquals(
                List.of(
                        new Condition.Bits(BitScope.FLOW, List.of("a", "b"), false),
                        new Condition.FlowInteger("n", Comparison.GREATER_OR_EQUAL, new Operand.Variable("m"))),
                rule.conditions());
        assertEquals(
                List.of(
                        new Effect.ChangeBit(BitScope.ADDRESS_PAIR, "c", Effect.ChangeBit.Change.SET, 30),
                        new Effect.ChangeFlowInteger(
                                "n", Effect.ChangeFlowInteger.Change.ADD, new Operand.Constant(1))),
                rule.effects());
        assertEquals(List.of(new Threshold(Threshold.Type.BACKOFF, Track.FLOW, 1, 0, 10)), rule.thresholds());
    }

    @Test
    void aCatalogueRowIsAKeywordByItself() {
        Rule rule = Parsing.rule("dns.digit: 7; dns.colour:red,-1;");
        assertEquals(List.of("dns"), rule.header().applications());
        assertEquals(
                List.of(
                        new Condition.Named("dns.digit", "7"),
                        new Condition.Field(
                                "dns.colour", NumberTest.equalTo(1), Condition.Quantifier.AT, -1, Side.EITHER)),
                rule.conditions());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            contnet:"a";                                    # contnet   # did you mean 'content'?
            content "a";                                    # "a"       # expected a ':' or a ';'
            msg:“a”;                                        # “a”       # curly quotes
            content:"a;b";                                  # "a        # closing quote
            content:"a|4g|";                                # g|        # hex digit
            content:"a\\b";                                 # \\b       # backslash
            content:"abc"; depth:2;                         # 2;        # cannot fit
            content:"a"; depth:1; distance:1;               # distance  # cannot have both
            content:"a"; within:n;                          # n;        # nor a variable
            nocase;                                         # nocase    # needs a content
            ttl:\2401;                                      # \2401     # no-break spaces
            http.uri; content:"a"; http_header;             # http_h    # cannot follow the sticky buffer
            http.uri; http.host; content:"a";               # http.uri  # nothing after it
            content:"a"; http_uri; pcre:"/b/R";             # pcre      # relative regex
            http.host; content:"A";                         # "A"       # lower case
            dsize:2; content:"abc";                         # "abc"     # at most 2
            dsize:5<>6;                                     # 5<>       # no value
            ttl:1; http.uri; content:"a";                   # ttl       # one packet
            flow:to_client; http.uri; content:"a";          # http.uri  # says to_client
            http.uri; bsize:1; http.stat_code; bsize:3;     # http.stat # =>
            http.uri; bsize:1; dns.query; bsize:1;          # dns.query # does not exist in http
            dns.digit:x;                                    # x;        # dns.digit
            dns.colour:rde;                                 # rde       # did you mean 'red'?
            alert tcp $HOME any -> any any (sid:1;)         # $HOME     # not defined
            alert tcp any 90:80 -> any any (sid:1;)         # 90:80     # backwards
            alert tcp !any any -> any any (sid:1;)          # !any      # leaves no address
            alert htpt any any -> any any (sid:1;)          # htpt      # did you mean 'http'?
            alert tcp any any -> any any (sid:1)            # sid       # no ';'
            alert tcp any any -> any any (rev:1;)           # )         # no sid
            """)
    void aBadRuleIsRefusedAtThePlaceOfItsMistake(String rule, String place, String cause) {
        ParseResult result = Parsing.parse(rule);
        assertEquals(ParseResult.Status.FAILED, result.status());
        Diagnostic diagnostic = result.diagnostics().get(0);
        assertTrue(diagnostic.after().startsWith(place) && diagnostic.cause().contains(cause), diagnostic.render());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            alert smb any any -> any any (sid:1;)  # the protocol 'smb'
            tls_sni; content:"a";                  # the keyword 'tls_sni'
            content:"a"; http_cookie;              # the keyword 'http_cookie'
            app-layer-event:smb.odd;               # the event 'smb.odd'
            app-layer-event:ikev2.odd;             # the event 'ike.odd'
            stream-event:synack_resend_with_different_ack; # the event 'stream.synack_resend_with_diff_ack'
            """)
    void aRuleThatNeedsWhatTheEngineLacksIsInactive(String rule, String what) {
        ParseResult result = Parsing.parse(rule);
        assertEquals(ParseResult.Status.INACTIVE, result.status());
        assertEquals(1, result.sid());
        assertEquals(what + " is not supported yet", result.diagnostics().get(0).cause());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            requires:version >= 8, keyword sid;           # ACTIVE
            requires:version >= 7.0.3 < 8 | >= 8.0.1;     # ACTIVE
            requires:version >= 7 < 8;                    # SKIPPED
            no_such:thing; requires:keyword no_such;      # SKIPPED
            requires:feature ja4;                         # ACTIVE
            requires:feature lua;                         # SKIPPED
            requires:version 8;                           # FAILED
            """)
    void requirementsAreCheckedBeforeAnythingElse(String options, ParseResult.Status expected) {
        assertEquals(expected, Parsing.parse(options).status());
    }

    @Test
    void everyListedKeywordHasAReader() {
        for (Keyword keyword : new Keywords(SampleCatalog.CATALOG).all()) {
            for (String value : List.of("", ":1", ":\"a\"", ":set,a")) {
                ParseResult result = Parsing.parse("http.uri; content:\"a\"; " + keyword.spelling() + value + ";");
                assertTrue(
                        result.diagnostics().stream().noneMatch(it -> it.cause().startsWith("unknown keyword")));
            }
        }
    }

    @Property(tries = 1500, seed = "5")
    void aDamagedRuleGetsAMessageAndNeverACrash(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> samples = List.of(
                "alert tcp [1.2.3.0/24,!::1] 1: <> any [80,!81] (msg:\"a\\;\"; content:!\"a|41|\"; \\\n depth:9; sid:1;)",
                "alert http any any -> any any (http.uri; xor:\"0a\"; pcre:\"/(a)/iR, flow:b\"; bsize:1<>9; sid:1;)",
                "alert ip any any -> any any (flags:+S,12; tos:x10; asn1:oversize_length 1; entropy:value 1-2; sid:1;)",
                "alert ip any any -> any any (byte_extract:1,0,a,align 2; byte_test:a,!=,1,0; flowvar:a,b; sid:1;)",
                "alert ip any any -> any any (requires:version >= 8 | < 7; tag:host,1,bytes,src; geoip:any,!FR; sid:1;)");
        StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
        String noise = "\"\\;:,|![]()/-<>=$ \r\n\033é09";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = 1 + random.nextInt(text.length() - 1);
            int pick = random.nextInt(noise.length());
            text.replace(at, at + random.nextInt(4), noise.substring(pick, pick + random.nextInt(2)));
        }
        ParseResult result = Parsing.parse(text.toString());
        assertTrue(result.rule() != null || result.diagnostics().size() == 1);
        result.diagnostics().forEach(it -> assertFalse(it.render().contains("\033")));
    }
}
