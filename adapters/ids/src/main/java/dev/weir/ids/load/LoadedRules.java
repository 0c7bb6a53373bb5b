package dev.weir.ids.load;

import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.RuleText;
import dev.weir.model.AlertFilter;
import dev.weir.model.Rule;
import java.util.List;

/**
 * The rules of a run, and what became of those that are not among them.
 *
 * @param rules the active rules, in the order of their files and lines
 * @param texts where each active rule was written, by the same index
 * @param failed how many rules are wrong, or repeat a sid
 * @param skipped how many rules ask for another engine or version
 * @param diagnostics about the configuration's files first, then about rules, in the order of their lines
 */
public record LoadedRules(
        List<Rule> rules,
        List<RuleText> texts,
        List<AlertFilter> filters,
        int failed,
        List<Inactive> inactive,
        int skipped,
        List<Diagnostic> diagnostics) {
    /** A sound rule that the engine cannot run. Rules that lack the same thing have the same reason. */
    public record Inactive(long sid, String reason) {}
}
