package dev.weir.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.MoreCollectors;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.LinkType;
import dev.weir.ids.cache.CacheFolder;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A cache entry that is damaged or cut short. It must give the alerts that a sound one gives. */
final class CacheTarget implements Target {
    private static final String RULES = """
            alert http any any -> any any (http.uri; content:"/abc"; sid:1;)
            alert udp any any -> any 9 (content:"abc"; pcre:"/c\\d+/"; sid:2;)
            """;

    private final WholeEngine engine = new WholeEngine();
    private final RuleCompiler compiler;
    private final Path entry;
    private final byte[] sound;

    CacheTarget(Path folder) throws IOException, InputException {
        YamlSettings settings = YamlSettings.load(null, List.of("detect.rule-cache.path=" + folder));
        Catalog catalog = Catalog.standard();
        compiler = new RuleCompiler(new RuleLoader(settings, catalog), catalog, CacheFolder.of(settings));
        assertBothRulesAlert();
        try (Stream<Path> entries = Files.list(folder)) {
            entry = entries.collect(MoreCollectors.onlyElement());
        }
        sound = Files.readAllBytes(entry);
    }

    /** An input is the length to cut off, then triples of a place and the bits to flip there. */
    @Override
    public List<byte[]> seeds() {
        return List.of(new byte[] {0, 0}, new byte[] {0, 1}, new byte[] {0, 0, 0, 9, 1, 1, 0, -1});
    }

    @Override
    public void run(byte[] input) throws IOException, InputException {
        byte[] damaged = sound.clone();
        for (int i = Short.BYTES; i + Short.BYTES < input.length; i += Short.BYTES + 1) {
            // The checksum is spared, since a fuzzer that sees comparisons would forge it.
            damaged[Integer.BYTES + Bytes.u16(input, i) % (sound.length - Integer.BYTES)] ^= input[i + Short.BYTES];
        }
        int cut = input.length < Short.BYTES ? sound.length : Bytes.u16(input, 0) % sound.length;
        Files.write(entry, Arrays.copyOf(damaged, sound.length - cut));
        assertBothRulesAlert();
    }

    private void assertBothRulesAlert() throws IOException, InputException {
        List<TextFile> files = List.of(TextFile.of("cached.rules", Bytes.ascii(RULES)));
        assertEquals(
                2,
                engine.inspect(
                        compiler.compile(files, MatcherBackend.named(MatcherBackend.CPU))
                                .ruleset(),
                        WholeEngine.frames(LinkType.ETHERNET, RuleTarget.sampleFrames())));
    }
}
