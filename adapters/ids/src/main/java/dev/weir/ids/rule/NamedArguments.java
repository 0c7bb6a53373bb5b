package dev.weir.ids.rule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Comma-separated arguments that each start with their name, as in {@code type limit, count 1}. */
public final class NamedArguments {
    private final Span whole;
    private final Map<String, Span> values = new LinkedHashMap<>();

    /** Reads arguments in any order, each at most once. */
    public NamedArguments(Span text, String... names) throws SyntaxException {
        this(text, text.split(','), names);
    }

    /** Reads some of the arguments of {@code whole}. */
    public NamedArguments(Span whole, List<Span> arguments, String... names) throws SyntaxException {
        this.whole = whole;
        for (Span argument : arguments) {
            Span name = argument.firstWord();
            if (values.put(names[name.choice(names)], argument.afterFirstWord()) != null) {
                throw name.error(name.quoted() + " is given twice");
            }
        }
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Span get(String name) throws SyntaxException {
        Span value = values.get(name);
        if (value == null) {
            throw whole.error("'" + name + "' is missing");
        }
        return value;
    }

    /** The value for people to read, or empty if the argument is not there. */
    public String text(String name) {
        Span value = values.get(name);
        return value == null ? "" : TextFile.readable(value.text());
    }

    public long number(String name, long min, long max, long fallback) throws SyntaxException {
        return has(name) ? get(name).number(min, max) : fallback;
    }
}
