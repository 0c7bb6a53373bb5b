package dev.weir.ids.load;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.ids.config.RuleContexts;
import dev.weir.ids.config.RulePaths;
import dev.weir.ids.config.ThresholdConfig;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.AlertFilter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads rule files under one configuration. The steps can be taken apart, for a cache: {@link #read} gives the files'
 * bytes, {@link #load} cuts and parses them all, and {@link #parse} parses one rule again, from any thread.
 */
public final class RuleLoader {
    /** From here on, parsing on all cores pays for starting their threads. */
    private static final int MANY_RULES = 2000;
    /** Rules that the settings hold themselves, as byte text. */
    private static final String INLINE_RULES = "rule-texts";

    private final Settings settings;
    private final RuleContexts contexts;
    private final Dialects dialects;
    private final List<AlertFilter> filters;
    private final List<Diagnostic> setupDiagnostics = new ArrayList<>();

    /** Reads the class types, reference systems and threshold entries that the settings name. */
    public RuleLoader(Settings settings, Catalog catalog) throws InputException {
        this.settings = settings;
        contexts = new RuleContexts(settings, setupDiagnostics);
        RuleContext context = contexts.context();
        dialects = new Dialects(settings, catalog, contexts, context);
        filters = ThresholdConfig.read(settings, context.addresses(), setupDiagnostics);
    }

    /**
     * Reads the rule files.
     *
     * @param exclusive as after {@code -S}: the only name to use, in place of {@code rule-files}; or null
     * @param additional as after {@code -s}
     */
    public List<TextFile> read(@Nullable String exclusive, List<String> additional) throws InputException {
        List<TextFile> files = new ArrayList<>();
        for (Path path : RulePaths.select(settings, exclusive, additional, setupDiagnostics)) {
            files.add(TextFile.read(path));
        }
        for (String index : exclusive == null ? settings.children(INLINE_RULES) : List.<String>of()) {
            String key = String.join(".", INLINE_RULES, index);
            files.add(TextFile.of(
                    settings.origin(key), settings.text(key).orElse("").getBytes(StandardCharsets.ISO_8859_1)));
        }
        return files;
    }

    public LoadedRules load(List<TextFile> files) {
        return load(files, true);
    }

    /** Unless {@code parallel}, it keeps to the calling thread. */
    public LoadedRules load(List<TextFile> files, boolean parallel) {
        List<RuleText> texts = new ArrayList<>();
        for (TextFile file : files) {
            texts.addAll(split(file));
        }
        List<ParseResult> results = (!parallel || texts.size() < MANY_RULES ? texts.stream() : texts.parallelStream())
                .map(this::parse)
                .toList();
        RuleCollector collector = new RuleCollector(setupDiagnostics);
        for (int i = 0; i < texts.size(); i++) {
            collector.add(texts.get(i), results.get(i));
        }
        return collector.finish(filters);
    }

    public ParseResult parse(RuleText text) {
        return parse(text, dialectOf(text.file()));
    }

    /** Parses a rule whose dialect is known already, which saves looking at the rest of its file. */
    public ParseResult parse(RuleText text, Dialect dialect) {
        return dialects.parse(text, dialect);
    }

    /** The dialect that {@code rule-dialect} names, or else the one that the file is written in. */
    public Dialect dialectOf(TextFile file) {
        return dialects.of(file);
    }

    /** Where each rule of a file lies. */
    public List<RuleText> split(TextFile file) {
        return dialects.split(file);
    }

    public Settings settings() {
        return settings;
    }

    public List<AlertFilter> filters() {
        return filters;
    }

    /** What is wrong in the configuration's own files and in its list of rule files. {@link #load} repeats these. */
    public List<Diagnostic> setupDiagnostics() {
        return List.copyOf(setupDiagnostics);
    }

    /** Text that changes whenever the configuration changes what a rule's text means. */
    public String fingerprint() {
        return contexts.fingerprint().concat(dialects.fingerprint());
    }
}
