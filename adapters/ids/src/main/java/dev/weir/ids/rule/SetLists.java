package dev.weir.ids.rule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Resolves lists such as {@code [$HOME_NET, !10.1.0.0/16]} to sets. A list is all that it names, less all that it
 * negates; with nothing but negations it starts from everything. Inner lists and variables that are not negated are
 * spliced into the outer list. Safe for threads; results are remembered, as rule sets repeat a few lists many times.
 */
public abstract class SetLists<S> {
    private static final int MAX_DEPTH = 64;
    /** Variables that each name the next one twice would otherwise take for ever. */
    private static final int MAX_ITEMS = 1_000_000;

    private static final int MAX_REMEMBERED = 10_000;

    private final String kind;
    private final Map<String, String> variables;
    private final Map<String, Resolved<S>> remembered = new ConcurrentHashMap<>();

    SetLists(String kind, Map<String, String> variables) {
        this.kind = kind;
        this.variables = Map.copyOf(variables);
    }

    abstract S any();

    abstract S item(Span text) throws SyntaxException;

    abstract S union(List<S> sets);

    abstract S minus(S set, S other);

    abstract boolean isEmpty(S set);

    /** A list's set, and whether the list, or a variable in it, was written with a negation. */
    public record Resolved<S>(S set, boolean hasNegation) {}

    public final Resolved<S> resolve(Span list) throws SyntaxException {
        String key = list.text();
        Resolved<S> resolved = remembered.get(key);
        if (resolved == null) {
            Resolution resolution = new Resolution();
            S set = resolution.evaluate(list, 0);
            resolved = new Resolved<>(set, resolution.hasNegation);
            if (isEmpty(set)) {
                throw list.error(list.quoted() + " leaves no " + kind + " that could match");
            }
            if (remembered.size() < MAX_REMEMBERED) {
                remembered.put(key, resolved);
            }
        }
        return resolved;
    }

    /** The index of the first comma outside brackets, or the length. */
    private static int itemEnd(Span list, int from) throws SyntaxException {
        int depth = 0;
        for (int i = from; i < list.length(); i++) {
            char c = list.at(i);
            if (c == ',' && depth == 0) {
                return i;
            }
            if (c == '[') {
                depth++;
            } else if (c == ']' && --depth < 0) {
                throw list.from(i).error("this ']' closes no list");
            }
        }
        if (depth > 0) {
            throw list.from(from).error("this list has no closing ']'");
        }
        return list.length();
    }

    /** The work on one list. */
    private final class Resolution {
        private final Set<String> openVariables = new HashSet<>();
        private int items;
        private boolean hasNegation;

        S evaluate(Span list, int depth) throws SyntaxException {
            List<S> included = new ArrayList<>();
            List<S> excluded = new ArrayList<>();
            splice(list, depth, included, excluded);
            S set = included.isEmpty() ? any() : union(included);
            return excluded.isEmpty() ? set : minus(set, union(excluded));
        }

        private void splice(Span list, int depth, List<S> included, List<S> excluded) throws SyntaxException {
            if (depth > MAX_DEPTH) {
                throw list.error("lists are nested more than " + MAX_DEPTH + " deep");
            }
            if (list.isEmpty()) {
                throw list.error("this " + kind + " list is empty");
            }
            for (int at = 0; at < list.length(); ) {
                int end = itemEnd(list, at);
                add(list.part(at, end), depth + 1, included, excluded);
                at = end + 1;
            }
        }

        private void add(Span item, int depth, List<S> included, List<S> excluded) throws SyntaxException {
            if (++items > MAX_ITEMS) {
                throw item.error("this list has more than " + MAX_ITEMS + " items");
            }
            if (item.at(0) == '!') {
                hasNegation = true;
                excluded.add(evaluate(item.from(1), depth));
            } else if (item.at(0) == '[' && item.at(item.length() - 1) == ']') {
                splice(item.part(1, item.length() - 1), depth, included, excluded);
            } else if (item.at(0) == '$') {
                spliceVariable(item, depth, included, excluded);
            } else {
                included.add(item.is("any") ? any() : item(item));
            }
        }

        private void spliceVariable(Span item, int depth, List<S> included, List<S> excluded) throws SyntaxException {
            String name = item.from(1).text();
            String value = variables.get(name);
            if (value == null) {
                throw item.error("the " + kind + " variable " + item.quoted() + " is not defined"
                        + Spelling.suggest(name, variables.keySet()));
            }
            if (!openVariables.add(name)) {
                throw item.error("it is defined in terms of itself");
            }
            try {
                splice(Span.of(value), depth, included, excluded);
            } catch (SyntaxException e) {
                throw item.error("in $" + name + ": " + e.reason());
            }
            openVariables.remove(name);
        }
    }
}
