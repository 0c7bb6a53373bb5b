package dev.weir.ids.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleCompilerTest {
    private static final String RULES = """
            alert tcp $HOME_NET any -> any any (content:"a stream marker"; sid:1;)
            alert dns any any -> any any (dns.query; content:"example.org"; sid:2;)
            alert tcp any any -> any any (pcre:"/a(b/"; sid:3;)
            """;

    @TempDir
    Path folder;

    private long maxBytes = 1 << 20;

    @Test
    void secondRunUsesTheCacheAndRepeatsTheDiagnostics() throws Exception {
        CompiledRules first = compile("one.rules", RULES);
        CompiledRules second = compile("moved.rules", RULES);

        assertFalse(first.cached());
        assertTrue(second.cached());
        assertEquals(2, second.ruleset().size());
        assertEquals(1, second.failed());
        assertEquals(
                first.diagnostics().get(0).render().replace("one.rules", "moved.rules"),
                second.diagnostics().get(0).render());
    }

    @Test
    void pointsIntoABadRegex() throws Exception {
        Diagnostic fault = compile("one.rules", RULES).diagnostics().get(0);

        assertEquals(3, fault.line());
        assertTrue(fault.before().contains("pcre:\"/a"), fault.before());
    }

    @Test
    void otherRulesOrVariablesMissTheCache() throws Exception {
        compile("one.rules", RULES);

        assertFalse(compile("one.rules", RULES.replace("marker", "markes")).cached());
        assertFalse(compile("one.rules", RULES, "vars.address-groups.HOME_NET=10.0.0.1")
                .cached());
    }

    @Test
    void anEditKeepsTheCompiledSetsThatItDoesNotTouch() throws Exception {
        Set<String> before =
                compile("one.rules", RULES).ruleset().index().patterns().keySet();
        Set<String> after = compile("one.rules", RULES.replace("example.org", "example.net"))
                .ruleset()
                .index()
                .patterns()
                .keySet();

        assertEquals(1, after.stream().filter(before::contains).count());
        assertEquals(2, after.size());
    }

    @Test
    void rebuildsAnEntryThatIsCutShortOrChanged() throws Exception {
        compile("one.rules", RULES);
        Path entry = entries().get(0);
        byte[] sound = Files.readAllBytes(entry);
        byte[] changed = sound.clone();
        changed[changed.length / 2] ^= 1;

        for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(sound, sound.length / 2), changed)) {
            Files.write(entry, damaged);
            CompiledRules rebuilt = compile("one.rules", RULES);
            assertFalse(rebuilt.cached());
            assertEquals(2, rebuilt.ruleset().size());
        }
        assertTrue(compile("one.rules", RULES).cached());
    }

    @Test
    void distrustsAnEntryThatOthersCanWrite() throws Exception {
        compile("one.rules", RULES);
        Files.setPosixFilePermissions(entries().get(0), PosixFilePermissions.fromString("rw-rw-rw-"));

        assertFalse(compile("one.rules", RULES).cached());
    }

    @Test
    void staysWithinItsSizeAndLeavesOtherFilesAlone() throws Exception {
        compile("one.rules", RULES);
        maxBytes = Files.size(entries().get(0)) * 5 / 2;
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        for (int i = 0; i < 5; i++) {
            compile("one.rules", RULES + "#" + i);
        }

        assertEquals(3, entries().size());
        assertTrue(Files.exists(notes));
    }

    @Test
    void warnsAndCarriesOnIfTheFolderCannotBeMade() throws Exception {
        folder = Files.createFile(folder.resolve("file")).resolve("cache");
        CompiledRules rules = compile("one.rules", RULES);

        assertEquals(2, rules.ruleset().size());
        assertTrue(rules.diagnostics().get(0).cause().contains("not cached"));
    }

    private CompiledRules compile(String name, String text, String... settings) throws Exception {
        RuleLoader loader = new RuleLoader(YamlSettings.load(null, List.of(settings)), Catalog.standard());
        return new RuleCompiler(loader, Catalog.standard(), new CacheFolder(folder, maxBytes))
                .compile(List.of(TextFile.of(name, Bytes.ascii(text))), MatcherBackend.named(MatcherBackend.CPU));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
