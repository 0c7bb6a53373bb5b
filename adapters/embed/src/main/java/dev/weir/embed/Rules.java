package dev.weir.embed;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * Compiled rules, which any number of engines may share. They are compiled on the calling thread. The dialect is told
 * from the text, unless the setting {@code rule-dialect} names it. A rule that cannot run is left out, and is among the
 * {@link #problems}.
 */
public final class Rules {
    final Settings settings;
    final Catalog catalog = Catalog.standard();
    final Ruleset ruleset;
    private final List<String> problems;

    private interface Source {
        List<TextFile> read(RuleLoader loader) throws InputException;
    }

    private Rules(Configuration configuration, Source texts) throws InputException {
        settings = configuration.settings();
        try {
            RuleLoader loader = new RuleLoader(settings, catalog);
            CompiledRules compiled = RuleCompiler.selfContained(loader, catalog)
                    .compile(texts.read(loader), MatcherBackend.named(MatcherBackend.CPU));
            ruleset = compiled.ruleset();
            problems = compiled.diagnostics().stream().map(Diagnostic::headline).toList();
        } catch (SettingException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Compiles the text of a rule file. It reads only the files that the rules or the configuration name.
     *
     * @throws IllegalArgumentException if a setting, or a file that one names, cannot be used
     */
    public static Rules parse(Configuration configuration, String text) {
        try {
            return new Rules(
                    configuration, loader -> List.of(TextFile.of("rules", text.getBytes(StandardCharsets.UTF_8))));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Compiles a rule file, or a folder of them.
     *
     * @throws IOException if a file cannot be read
     * @throws IllegalArgumentException if a setting cannot be used
     */
    public static Rules read(Configuration configuration, Path path) throws IOException {
        try {
            return new Rules(configuration, loader -> loader.read(path.toString(), List.of()));
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** How many rules can match. */
    public int size() {
        return ruleset.active();
    }

    /** One line for each error or warning, with its place and cause. */
    public List<String> problems() {
        return problems;
    }
}
