package dev.weir.ids.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.ids.rule.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlSettingsTest {
    private final Path folder;

    YamlSettingsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private YamlSettings load(String yaml, String... overrides) throws IOException, InputException {
        return YamlSettings.load(Files.writeString(folder.resolve("main.yaml"), yaml), List.of(overrides));
    }

    @Test
    void dumpsAsSuricataDoes() throws IOException, InputException {
        YamlSettings settings = load("""
                %YAML 1.1
                ---
                outputs:
                  - fast:
                      old_name: ~
                  - plain
                vars.port-groups:
                  MY_PORT: 80
                """, "outputs.0.fast.enabled=no");
        assertEquals(
                List.of(
                        "outputs = (null)",
                        "outputs.0 = fast",
                        "outputs.0.fast = (null)",
                        "outputs.0.fast.old-name = (null)",
                        "outputs.0.fast.enabled = no",
                        "outputs.1 = plain",
                        "vars = (null)",
                        "vars.port-groups = (null)",
                        "vars.port-groups.MY_PORT = 80"),
                settings.dump());
    }

    @Test
    void aLaterKeyReplacesAllOfAnEarlierOneUnlessItIsDotted() throws IOException, InputException {
        Files.writeString(folder.resolve("more.yaml"), "a:\n  y: 2\nb.y: 2\n");
        Files.writeString(folder.resolve("list.yaml"), "- p\n- q\n");
        YamlSettings settings = load("a: {x: 1}\nb: &b {x: 1}\ninclude: [more.yaml]\nc: !include list.yaml\nd: *b\n");
        assertEquals(List.of("y"), settings.children("a"));
        assertEquals(List.of("x", "y"), settings.children("b"));
        assertEquals(List.of("p", "q"), settings.list("c"));
        assertEquals(1, settings.number("d.x", 0));
        assertEquals(folder.resolve("more.yaml") + ":3", settings.origin("b.y"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            a: 1~b: c: d             # main.yaml:2:5: not valid YAML
            a: 1~include: main.yaml  # includes itself
            include: none.yaml       # main.yaml:1: cannot include
            just some words          # main.yaml:1: expected settings
            a: *nothing              # no anchor
            a:~  b:\240c             # no-break space
            """)
    void aBadFileGetsOneLineWithItsPlace(String yaml, String expected) {
        String message = String.valueOf(assertThrows(InputException.class, () -> load(yaml.replace('~', '\n')))
                .getMessage());
        assertTrue(message.contains(expected) && !message.contains("\n"), message);
    }

    @Test
    void nestingPastTheLimitIsRefused() {
        assertThrows(InputException.class, () -> load("a: " + "[".repeat(5000) + "]".repeat(5000)));
        assertThrows(InputException.class, () -> load("a" + ".a".repeat(400) + ": 1"));
    }

    @Test
    void withNoFileTheStockVariablesCanBeOverridden() throws InputException {
        YamlSettings settings = YamlSettings.load(null, List.of("vars.address-groups.HOME_NET = any"));
        assertEquals(Optional.of("any"), settings.text("vars.address-groups.HOME_NET"));
        assertEquals(Optional.of("80"), settings.text("vars.port-groups.HTTP_PORTS"));
        assertThrows(InputException.class, () -> YamlSettings.load(null, List.of("no-value")));
    }
}
