package dev.weir.ids.cache;

import dev.weir.engine.detect.Ruleset;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.rule.Diagnostic;
import java.util.List;

/**
 * A rule set that is ready to run, and what became of the rules that are not in it.
 *
 * @param failed how many rules are wrong, or repeat a sid
 * @param skipped how many rules ask for another engine or version
 * @param cached whether the index came from the cache
 */
public record CompiledRules(
        Ruleset ruleset,
        int failed,
        List<LoadedRules.Inactive> inactive,
        int skipped,
        List<Diagnostic> diagnostics,
        boolean cached) {}
