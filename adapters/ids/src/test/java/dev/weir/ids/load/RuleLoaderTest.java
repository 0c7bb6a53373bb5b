package dev.weir.ids.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Settings;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.suricata.SampleCatalog;
import dev.weir.model.Action;
import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import dev.weir.model.AlertFilter;
import dev.weir.model.Threshold;
import dev.weir.model.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleLoaderTest {
    private final Path folder;

    RuleLoaderTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private String write(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines)).toString();
    }

    private static String rule(String options) {
        return "alert tcp any any -> any any (" + options + ")";
    }

    private LoadedRules load(@Nullable String exclusive, List<String> additional, String... yaml)
            throws IOException, InputException {
        Settings settings =
                YamlSettings.load(Path.of(write("main.yaml", yaml)), List.of("default-rule-path=" + folder));
        RuleLoader loader = new RuleLoader(settings, SampleCatalog.CATALOG);
        LoadedRules loaded = loader.load(loader.read(exclusive, additional));
        assertEquals(
                loaded.rules(),
                loaded.texts().stream().map(text -> loader.parse(text).rule()).toList());
        return loaded;
    }

    private static List<String> ids(LoadedRules loaded) {
        return loaded.rules().stream()
                .map(rule -> rule.info().sid() + "." + rule.info().rev())
                .toList();
    }

    @Test
    void everyRuleIsAccountedForAndTheGoodOnesLoad() throws IOException, InputException {
        String file = write(
                "a.rules",
                rule("sid:1; rev:1;"),
                rule("nonsense; sid:2;"),
                rule("lua:a; sid:3;"),
                rule("requires:version < 8; sid:4;"),
                rule("sid:5; rev:2;"),
                rule("sid:1; rev:2;"),
                rule("sid:5; rev:2;"),
                rule("gid:2; sid:5;"));
        LoadedRules loaded = load(file, List.of());
        assertEquals(List.of("5.2", "1.2", "5.0"), ids(loaded));
        assertEquals(
                List.of(2, 1, 1), List.of(loaded.failed(), loaded.inactive().size(), loaded.skipped()));
        assertEquals(
                List.of(2, 3, 4, 6, 7),
                loaded.diagnostics().stream().map(Diagnostic::line).toList());
    }

    @Test
    void aLargeSetKeepsItsOrder() throws IOException, InputException {
        String[] rules = IntStream.rangeClosed(1, 2500)
                .mapToObj(sid -> rule("sid:" + sid + ";"))
                .toArray(String[]::new);
        assertEquals(
                IntStream.rangeClosed(1, 2500).mapToObj(sid -> sid + ".0").toList(),
                ids(load(write("a.rules", rules), List.of())));
    }

    @Test
    void aFeatureThatIsTurnedOffIsNotMet() throws IOException, InputException {
        String file = write("a.rules", rule("requires:feature ja3; sid:3;"), rule("requires:feature ja4; sid:4;"));
        assertEquals(List.of("3.0"), ids(load(file, List.of(), "app-layer.protocols.tls.ja4-fingerprints: no")));
    }

    @Test
    void flagsAddToOrReplaceTheConfiguredFiles() throws IOException, InputException {
        write("b2.rules", rule("sid:2;"));
        write("b1.rules", rule("sid:1;"));
        String own = write("own.rules", rule("sid:3;"));
        String yaml = "rule-files: ['b*.rules', gone.rules]";
        LoadedRules added = load(null, List.of(own), yaml);
        assertEquals(List.of("1.0", "2.0", "3.0"), ids(added));
        assertTrue(added.diagnostics().get(0).render().endsWith("gone.rules: no such file"));
        assertEquals(List.of("3.0"), ids(load(own, List.of(), yaml)));
        assertEquals(3, load(folder.toString(), List.of()).rules().size());
        assertThrows(InputException.class, () -> load(own + ".gone", List.of()));
    }

    @Test
    void companionFilesAreFoundBesideTheConfiguration() throws IOException, InputException {
        write("classes", "config classification: mine, Mine, all mine ,2", "config classification: broken");
        write(
                "threshold.config",
                "suppress gen_id 1, sig_id 7, track by_either, ip [1.1.1.1, $LAB] # noisy",
                "event_filter gen_id 0, sig_id 0, type both, track by_both, \\",
                "    count 2, seconds 60",
                "threshold gen_id 1, sig_id 7, type limit",
                "rate_filter gen_id 1, sig_id 7, track by_rule, count 1, seconds 2, new_action drop, timeout 3");
        LoadedRules loaded = load(
                write("a.rules", rule("classtype:mine; sid:7;")),
                List.of(),
                "classification-file: classes",
                "vars: {address-groups: {LAB: [1.1.1.2, 1.1.1.3]}}");
        assertEquals("Mine, all mine", loaded.rules().get(0).info().category());
        AddressSet lab = AddressSet.of(List.of(new AddressRange(false, 0, 0x0101_0101, 0, 0x0101_0103)));
        assertEquals(
                List.of(
                        new AlertFilter.Suppress(1, 7, Track.EITHER, lab),
                        new AlertFilter.Limit(0, 0, new Threshold(Threshold.Type.BOTH, Track.PAIR, 2, 60, 0)),
                        new AlertFilter.Rate(1, 7, Track.RULE, 1, 2, Action.DROP, 3)),
                loaded.filters());
        assertEquals(
                List.of(2, 4),
                loaded.diagnostics().stream().map(Diagnostic::line).toList());
    }

    @Test
    void aRulePastedWithNoBreakSpacesFailsWithThatCause() throws IOException, InputException {
        String pasted = rule("sid:2;").replace(' ', '\240');
        LoadedRules loaded = load(write("a.rules", rule("sid:1;"), pasted), List.of());

        assertEquals(1, loaded.failed());
        assertTrue(loaded.diagnostics().get(0).cause().contains("no-break spaces"));
    }
}
