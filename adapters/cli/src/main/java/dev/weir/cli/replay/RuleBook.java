package dev.weir.cli.replay;

import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.run.RuleFlags;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.index.Rejection;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules of a run, both ready to run and as they were written. It is for one thread. */
public final class RuleBook {
    private final RuleFlags flags;
    private final Settings settings;
    private final CompiledRules compiled;
    private @Nullable List<RuleFile> files;
    private @Nullable SortedMap<Integer, Rule> active;
    private boolean used;

    /** A file, and where its rules lie. */
    public record RuleFile(TextFile file, List<RuleText> rules) {}

    public RuleBook(RuleFlags flags, Settings settings) {
        this.flags = flags;
        this.settings = settings;
        compiled = flags.load(settings, Catalog.standard());
    }

    public Settings settings() {
        return settings;
    }

    public CompiledRules compiled() {
        return compiled;
    }

    /** The rule set for one more run. If rules can change its datasets, each run gets a set of its own. */
    public Ruleset forRun() {
        boolean changed = used
                && active().stream()
                        .flatMap(rule -> rule.inspections().stream())
                        .flatMap(inspection -> inspection.steps().stream())
                        .anyMatch(step -> step instanceof Step.LookUp);
        used = true;
        return (changed ? flags.load(settings, Catalog.standard()) : compiled).ruleset();
    }

    /** The rules that can match. */
    public Collection<Rule> active() {
        return byNumber().values();
    }

    /** The same, by their number in the index. The first call parses them all. */
    public SortedMap<Integer, Rule> byNumber() {
        if (active == null) {
            Ruleset ruleset = compiled.ruleset();
            Set<Integer> off =
                    ruleset.withoutData().stream().map(Rejection::source).collect(Collectors.toSet());
            active = new TreeMap<>();
            for (int number = 0; number < ruleset.size(); number++) {
                if (!off.contains(ruleset.index().sources()[number])) {
                    active.put(number, ruleset.source(number));
                }
            }
        }
        return active;
    }

    /** The rule files. The first call reads them again. */
    public List<RuleFile> files() {
        if (files == null) {
            try {
                RuleLoader loader = new RuleLoader(settings, Catalog.standard());
                files = flags.read(loader).stream()
                        .map(file -> new RuleFile(file, loader.split(file)))
                        .toList();
            } catch (InputException e) {
                throw CommandFailure.failed(String.valueOf(e.getMessage()));
            }
        }
        return files;
    }
}
