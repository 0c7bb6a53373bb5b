package dev.weir.ids.convert;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConverterTest {
    private static final String HEAD = "alert tcp $HOME_NET any -> any 80 (";

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            content:"a|00 3B|"; nocase; offset:2; depth:9; content:!"b"; distance:-1; within:4; pcre:"/a\\;b/iR";
            byte_extract:1,0,n; byte_jump:2,n,relative,little,align; byte_test:2,!&,n,1,relative; isdataat:3,relative;
            byte_math:bytes 1,offset 0,oper +,rvalue 2,result m,string dec; content:"a"; base64_decode:relative; base64_data; content:"b";
            msg:"a\\;\\"b"; flags:SA,12; fragbits:!M; ttl:>5; dsize:3<>9; ipopts:rr; flowbits:isset,a|b; flowbits:set,c; flowbits:noalert;
            flow:to_client,established; content:"a"; fast_pattern; tag:host,5,seconds,src; priority:1; gid:4;
            """)
    void aRuleMeansTheSameAfterATourOfAllDialects(String options) throws InputException {
        String first = HEAD + options + " sid:1;)";
        String third = convert(first, Dialect.SURICATA, Dialect.SNORT3).text();
        String second = convert(Objects.requireNonNull(third), Dialect.SNORT3, Dialect.SNORT2)
                .text();
        String back = convert(Objects.requireNonNull(second), Dialect.SNORT2, Dialect.SURICATA)
                .text();
        assertEquals(meaning(first), meaning(Objects.requireNonNull(back)));
    }

    @Test
    void httpBuffersAreSelectedAsEachDialectDoes() throws InputException {
        String rule = HEAD + "http_uri; content:\"/a\",nocase; bufferlen:2<=>4; pcre:\"/a/\"; service:http; sid:1;)";
        assertEquals(
                "alert tcp $HOME_NET any -> any any (http.uri; content:\"/a\"; nocase; bsize:1<>5; pcre:\"/a/\"; sid:1;)",
                convert(rule, Dialect.SNORT3, Dialect.SURICATA).text());
        assertEquals(
                HEAD
                        + "content:\"/a\"; nocase; http_uri; urilen:2<>4,norm; pcre:\"/a/U\"; metadata:service http; sid:1;)",
                convert(rule, Dialect.SNORT3, Dialect.SNORT2).text());
    }

    @Test
    void whatCannotBeKeptIsSaid() throws InputException {
        assertEquals(
                List.of("its service is dropped, so it only matches on its ports"),
                convert(HEAD + "content:\"a\"; service:ftp; sid:1;)", Dialect.SNORT3, Dialect.SURICATA)
                        .notes());
        assertEquals(
                new Converter.Result(1, null, List.of("the buffer tls.sni cannot be written in snort3")),
                convert(HEAD + "tls.sni; content:\"a\"; sid:1;)", Dialect.SURICATA, Dialect.SNORT3));
    }

    private static List<Object> meaning(String text) throws InputException {
        Rule rule = Objects.requireNonNull(
                loader(Dialect.SURICATA).parse(ruleText(text)).rule());
        RuleInfo info = rule.info();
        return List.of(
                rule.header(),
                rule.flow(),
                rule.inspections(),
                rule.conditions(),
                rule.effects(),
                info.message(),
                info.silent(),
                info.priority(),
                info.gid());
    }

    private static Converter.Result convert(String rule, Dialect from, Dialect to) throws InputException {
        return new Converter(loader(from), to).convert(ruleText(rule));
    }

    private static RuleLoader loader(Dialect dialect) throws InputException {
        return new RuleLoader(YamlSettings.load(null, List.of("rule-dialect=" + dialect.label())), Catalog.standard());
    }

    private static RuleText ruleText(String rule) throws InputException {
        return RuleText.split(TextFile.of("a.rules", rule.getBytes(StandardCharsets.UTF_8)))
                .get(0);
    }
}
