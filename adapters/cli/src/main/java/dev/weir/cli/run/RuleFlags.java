package dev.weir.cli.run;

import dev.weir.cli.base.BackendFlags;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.EverydayFlags;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.ids.cache.CacheFolder;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose a run's rules and what matches them. Any subcommand can mix them in. */
public final class RuleFlags implements EverydayFlags {
    @Option(names = "-S", paramLabel = "RULES", description = "Load only this rule file, folder or glob.")
    private @Nullable String exclusive;

    @Option(names = "-s", paramLabel = "RULES", description = "Load these rules besides those of the configuration.")
    private List<String> additional = new ArrayList<>();

    @Option(names = "--disable-detection", description = "Load no rules, and only write the other logs.")
    private boolean none;

    @Mixin
    private BackendFlags backend = new BackendFlags();

    /** Chooses these rules alone or, if there are none, those of the configuration. */
    public static RuleFlags only(List<String> names) {
        RuleFlags flags = new RuleFlags();
        if (!names.isEmpty()) {
            flags.exclusive = names.get(0);
            flags.additional = names.subList(1, names.size());
        }
        return flags;
    }

    @Override
    public boolean take(String flag, String value) {
        switch (flag) {
            case "-S" -> exclusive = value;
            case "-s" -> additional.add(value);
            default -> {
                return backend.take(flag, value);
            }
        }
        return true;
    }

    /** Refuses flags that contradict each other. */
    public void check() {
        if (exclusive != null && !additional.isEmpty()) {
            throw CommandFailure.usage("-S loads its rules alone, so it cannot go with -s");
        }
        if (none && (exclusive != null || !additional.isEmpty())) {
            throw CommandFailure.usage("--disable-detection cannot go with -S or -s");
        }
    }

    public boolean namesRules() {
        return exclusive != null || !additional.isEmpty();
    }

    public boolean isDetectionDisabled() {
        return none;
    }

    /** Reads and compiles the rules. Each call reads the files afresh. */
    public CompiledRules load(Settings settings, Catalog catalog) {
        return load(settings, catalog, new Terminal(System.out, System.err)::warning);
    }

    /** The same, for a run that has a place of its own for a device's warnings. */
    public CompiledRules load(Settings settings, Catalog catalog, Consumer<String> warnings) {
        MatcherBackend matcher = backend.open(warnings);
        try {
            RuleLoader loader = new RuleLoader(settings, catalog);
            RuleCompiler compiler = new RuleCompiler(loader, catalog, CacheFolder.of(settings));
            return compiler.compile(read(loader), matcher);
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
    }

    /** Reads the files that the flags and the loader's settings name. */
    public List<TextFile> read(RuleLoader loader) throws InputException {
        return none ? List.of() : loader.read(exclusive, additional);
    }
}
