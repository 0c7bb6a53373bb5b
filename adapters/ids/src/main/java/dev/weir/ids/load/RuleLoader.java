package dev.weir.ids.load;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.ids.config.RuleContexts;
import dev.weir.ids.config.RulePaths;
import dev.weir.ids.config.ThresholdConfig;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.suricata.SuricataParser;
import dev.weir.model.AlertFilter;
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

    private final Settings settings;
    private final RuleContexts contexts;
    private final SuricataParser parser;
    private final List<AlertFilter> filters;
    private final List<Diagnostic> setupDiagnostics = new ArrayList<>();

    /** Reads the class types, reference systems and threshold entries that the settings name. */
    public RuleLoader(Settings settings, Catalog catalog) throws InputException {
        this.settings = settings;
        contexts = new RuleContexts(settings, setupDiagnostics);
        RuleContext context = contexts.context();
        parser = new SuricataParser(catalog, context);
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
        return files;
    }

    public LoadedRules load(List<TextFile> files) {
        List<RuleText> texts = new ArrayList<>();
        for (TextFile file : files) {
            texts.addAll(RuleText.split(file));
        }
        List<ParseResult> results = (texts.size() < MANY_RULES ? texts.stream() : texts.parallelStream())
                .map(this::parse)
                .toList();
        RuleCollector collector = new RuleCollector(setupDiagnostics);
        for (int i = 0; i < texts.size(); i++) {
            collector.add(texts.get(i), results.get(i));
        }
        return collector.finish(filters);
    }

    public ParseResult parse(RuleText text) {
        return parser.parse(text);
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
        return contexts.fingerprint();
    }
}
