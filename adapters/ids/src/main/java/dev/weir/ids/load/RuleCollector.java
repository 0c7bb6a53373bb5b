package dev.weir.ids.load;

import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleText;
import dev.weir.model.AlertFilter;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gathers parsed rules in order. Of the rules with one gid and sid it keeps the first of the highest revision. */
final class RuleCollector {
    private final Map<Long, Entry> byId = new LinkedHashMap<>();
    private final List<LoadedRules.Inactive> inactive = new ArrayList<>();
    private final List<Diagnostic> diagnostics;
    private final Set<String> warned = new HashSet<>();
    private int failed;
    private int skipped;

    private record Entry(Rule rule, RuleText text) {}

    RuleCollector(List<Diagnostic> earlier) {
        diagnostics = new ArrayList<>(earlier);
    }

    void add(RuleText text, ParseResult result) {
        for (Diagnostic diagnostic : result.diagnostics()) {
            // One missing class type can touch thousands of rules that run all the same.
            if (result.status() != ParseResult.Status.ACTIVE || warned.add(diagnostic.cause())) {
                diagnostics.add(diagnostic);
            }
        }
        switch (result.status()) {
            case ACTIVE -> addActive(Objects.requireNonNull(result.rule()), text);
            case FAILED -> failed++;
            case SKIPPED -> skipped++;
            case INACTIVE ->
                inactive.add(new LoadedRules.Inactive(
                        result.sid(), result.diagnostics().get(0).cause()));
        }
    }

    private void addActive(Rule rule, RuleText text) {
        RuleInfo info = rule.info();
        Long id = (info.gid() << Integer.SIZE) | info.sid();
        Entry earlier = byId.get(id);
        if (earlier != null) {
            RuleInfo other = earlier.rule().info();
            String place = other.source().file() + ":" + other.source().line();
            int position = Math.max(text.joined().text().lastIndexOf("sid:"), 0);
            if (info.rev() <= other.rev()) {
                failed++;
                String cause = "sid " + info.sid() + " is already taken by the rule at " + place;
                diagnostics.add(text.diagnose(Diagnostic.Severity.ERROR, position, cause));
                return;
            }
            String cause = "this revision of sid " + info.sid() + " replaces the older one at " + place;
            diagnostics.add(text.diagnose(Diagnostic.Severity.WARNING, position, cause));
            byId.remove(id);
        }
        byId.put(id, new Entry(rule, text));
    }

    LoadedRules finish(List<AlertFilter> filters) {
        List<Rule> rules = new ArrayList<>();
        List<RuleText> texts = new ArrayList<>();
        for (Entry entry : byId.values()) {
            rules.add(entry.rule());
            texts.add(entry.text());
        }
        return new LoadedRules(
                List.copyOf(rules),
                List.copyOf(texts),
                filters,
                failed,
                List.copyOf(inactive),
                skipped,
                List.copyOf(diagnostics));
    }
}
