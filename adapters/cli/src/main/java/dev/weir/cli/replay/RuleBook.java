package dev.weir.cli.replay;

import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.run.RuleFlags;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules of a run, both ready to run and as they were written. It is for one thread. */
public final class RuleBook {
    private final RuleFlags flags;
    private final Settings settings;
    private final CompiledRules compiled;
    private @Nullable List<TextFile> files;
    private @Nullable List<Rule> active;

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

    /** The rules that run, by their number in the index. The first call parses them all. */
    public List<Rule> active() {
        if (active == null) {
            Ruleset ruleset = compiled.ruleset();
            active = IntStream.range(0, ruleset.size())
                    .parallel()
                    .mapToObj(ruleset::source)
                    .toList();
        }
        return active;
    }

    /** The rule files. The first call reads them again. */
    public List<TextFile> files() {
        try {
            files = files != null ? files : flags.read(new RuleLoader(settings, Catalog.standard()));
            return files;
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }
}
