package dev.weir.cli.test;

import dev.weir.cli.replay.Words;
import dev.weir.model.Rule;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gathers, from all threads, the rules that the cases load and those that some case saw fire as expected. */
final class Coverage {
    private final Map<String, Rule> loaded = new ConcurrentHashMap<>();
    private final Set<String> covered = ConcurrentHashMap.newKeySet();

    /** A rule is known by its text, so copies of it in several folders are one rule. */
    void add(Collection<Rule> rules, Set<Long> coveredSids) {
        for (Rule rule : rules) {
            String text = rule.info().source().text();
            if (!rule.info().silent()) {
                loaded.merge(
                        text, rule, (one, other) -> Words.place(one).compareTo(Words.place(other)) <= 0 ? one : other);
            }
            if (coveredSids.contains(rule.info().sid())) {
                covered.add(text);
            }
        }
    }

    /** How many rules could alert. */
    int size() {
        return loaded.size();
    }

    List<Rule> uncovered() {
        return loaded.entrySet().stream()
                .filter(entry -> !covered.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .sorted(Comparator.<Rule, String>comparing(
                                rule -> rule.info().source().file())
                        .thenComparingInt(rule -> rule.info().source().line()))
                .toList();
    }
}
