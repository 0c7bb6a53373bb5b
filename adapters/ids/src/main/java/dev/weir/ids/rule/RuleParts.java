package dev.weir.ids.rule;

import java.util.ArrayList;
import java.util.List;

/**
 * A rule cut into its header's words and its options, none of which has been interpreted.
 *
 * @param header blanks inside brackets do not end a word
 */
public record RuleParts(List<Span> header, List<Option> options) {
    /** Some fifty times the longest rule of the public sets. */
    public static final int MAX_RULE_BYTES = 1 << 20;

    public static final int MAX_OPTIONS = 4096;

    /**
     * One {@code name:value;} or {@code name;}.
     *
     * @param value empty if there is none
     */
    public record Option(Span name, Span value) {
        /** The value, which must be there. */
        public Span required() throws SyntaxException {
            if (value.isEmpty()) {
                throw name.error(name.quoted() + " needs a value after a ':'");
            }
            return value;
        }

        public void requireNoValue() throws SyntaxException {
            if (!value.isEmpty()) {
                throw value.error(name.quoted() + " takes no value");
            }
        }

        public boolean isNegated() {
            return value.at(0) == '!';
        }

        /** The value, which must be there, after any {@code !}. */
        public Span afterNegation() throws SyntaxException {
            return isNegated() ? value.from(1) : required();
        }
    }

    /** Cuts a rule whose options end at each {@code ;} that has no backslash before it, in quotes or not. */
    public static RuleParts of(Span rule) throws SyntaxException {
        int open = rule.indexOf('(', 0);
        if (open < 0) {
            throw rule.error("expected a rule: an action, a header, and options in parentheses");
        }
        return new RuleParts(words(rule.part(0, open)), options(rule.from(open + 1)));
    }

    /** A rule's joined text, unless it is over the limit. */
    public static Span bounded(RuleText text) throws SyntaxException {
        if (text.length() > MAX_RULE_BYTES) {
            throw new SyntaxException(0, "this rule is over the limit of 1 MiB");
        }
        return text.joined();
    }

    /** These parts, unless they are over the limit. */
    public RuleParts bounded(Span whole) throws SyntaxException {
        if (options.size() > MAX_OPTIONS) {
            throw whole.error("this rule has over " + MAX_OPTIONS + " options");
        }
        return this;
    }

    /** The sid, or 0. It is read ahead of the other options, so that a rule that is left out can be named. */
    public long sid() throws SyntaxException {
        for (Option option : options) {
            if (option.name().is("sid")) {
                return option.required().number(1, ThresholdSyntax.MAX_COUNT);
            }
        }
        return 0;
    }

    /** Cuts a header. */
    public static List<Span> words(Span header) throws SyntaxException {
        List<Span> words = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= header.length(); i++) {
            char c = i < header.length() ? header.at(i) : ' ';
            if (c == '[') {
                depth++;
            } else if (c == ']') {
                depth--;
            } else if (depth <= 0 && Span.isBlank(c)) {
                if (i > start) {
                    words.add(header.part(start, i));
                }
                start = i + 1;
            }
        }
        if (depth > 0) {
            throw header.from(start).error("this list has no closing ']'");
        }
        return words;
    }

    private static List<Option> options(Span body) throws SyntaxException {
        List<Option> options = new ArrayList<>();
        int at = 0;
        for (int end = body.indexOf(';', 0); end >= 0; end = body.indexOf(';', end + 1)) {
            if (body.at(end - 1) != '\\') {
                int colon = at;
                while (colon < end && body.at(colon) != ':') {
                    colon++;
                }
                options.add(new Option(body.part(at, colon), body.part(Math.min(colon + 1, end), end)));
                at = end + 1;
            }
        }
        Span rest = body.from(at);
        if (rest.at(0) == ')' && rest.length() > 1) {
            throw rest.from(1).error("nothing may follow a rule on its line");
        }
        if (rest.at(0) != ')' && !rest.isEmpty()) {
            throw rest.error("this option has no ';' after it");
        }
        return options;
    }
}
