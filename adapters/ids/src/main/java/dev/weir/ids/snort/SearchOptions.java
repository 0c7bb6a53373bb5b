package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.RegexText;
import dev.weir.model.Step;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Reads contents, regexes, and the lists of SIP methods and codes that stand for a regex. */
final class SearchOptions {
    /** In the order of {@link RegexText.Flag}. */
    private static final String FLAG_LETTERS = "ismxAEG";

    private static final List<String> REGEX_WORDS = List.of("nocase", "dotall", "multiline");
    private static final String BUFFER_LETTERS = "UIPHDMCKSY";
    private static final List<String> BUFFERS = List.of(("http_uri http_raw_uri http_client_body http_header"
                    + " http_raw_header http_method http_cookie http_raw_cookie http_stat_code http_stat_msg")
            .split(" "));
    private static final int LAST_STATUS_CODE = 999;

    private SearchOptions() {}

    static void read(String target, RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        switch (target) {
            case "content" -> content(option, rule);
            case "uricontent" -> {
                content(option, rule);
                rule.buffers.moveLastContent(HttpViews.of("http_uri", rule.dialect), option.name());
            }
            case "pcre" -> regex(option, rule);
            default -> rule.buffers.addApart(new View(target, List.of()), sipList(option), option.name());
        }
    }

    static String letterOf(String keyword) {
        return String.valueOf(BUFFER_LETTERS.charAt(BUFFERS.indexOf(keyword)));
    }

    private static void content(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        Span value = option.afterNegation();
        int end = rule.dialect == Dialect.SNORT3 ? SnortText.afterQuotes(value) : value.length();
        SnortContent content = new SnortContent(QuotedValues.content(value.part(0, end)), option.isNegated());
        content.modifyAll(afterComma(value.from(end)), rule.numbers);
        rule.buffers.add(content);
    }

    private static Span afterComma(Span rest) throws SyntaxException {
        if (!rest.isEmpty() && rest.at(0) != ',') {
            throw rest.expected("a ',' or a ';'");
        }
        return rest.from(1);
    }

    private static void regex(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        Span value = option.afterNegation();
        Span quoted = value.part(0, SnortText.afterQuotes(value));
        QuotedValues.requireQuotes(quoted);
        String text = quoted.text(1, quoted.length() - 1);
        int open = text.charAt(0) == 'm' && text.length() > 1 && option.name().is("pcre") ? 1 : 0;
        int close = text.lastIndexOf(text.charAt(open));
        boolean delimited = close > open && (open == 1 || text.charAt(0) == '/');
        if (!delimited && option.name().is("pcre")) {
            throw quoted.error("expected a pattern between slashes, as in \"/pattern/i\"");
        }
        Span letters = quoted.part(delimited ? close + 2 : quoted.length() - 1, quoted.length() - 1);
        Set<RegexText.Flag> flags = flags(letters, rule.dialect);
        boolean relative = letters.indexOf('R', 0) >= 0;
        for (Span word : afterComma(value.from(quoted.length())).split(',')) {
            relative |= word.choice("relative", "fast_pattern", "nocase", "dotall", "multiline") == 0;
            if (REGEX_WORDS.contains(word.lower())) {
                flags.add(RegexText.Flag.values()[REGEX_WORDS.indexOf(word.lower())]);
            }
        }
        RegexText regex = new RegexText(delimited ? text.substring(open + 1, close) : text, flags);
        place(new Step.FindRegex(regex, option.isNegated(), relative, List.of()), letters, rule);
    }

    private static Set<RegexText.Flag> flags(Span letters, Dialect dialect) throws SyntaxException {
        Set<RegexText.Flag> flags = EnumSet.noneOf(RegexText.Flag.class);
        String others = dialect == Dialect.SNORT2 ? "ROB" + BUFFER_LETTERS : "RO";
        for (int i = 0; i < letters.length(); i++) {
            int flag = FLAG_LETTERS.indexOf(letters.at(i));
            if (flag >= 0) {
                flags.add(RegexText.Flag.values()[flag]);
            } else if (others.indexOf(letters.at(i)) < 0) {
                throw letters.from(i)
                        .error("unknown regex flag " + letters.part(i, i + 1).quoted());
            }
        }
        return flags;
    }

    private static void place(Step step, Span letters, SnortDraft rule) throws SyntaxException {
        for (int i = 0; i < letters.length(); i++) {
            int buffer = BUFFER_LETTERS.indexOf(letters.at(i));
            if (buffer >= 0) {
                rule.buffers.addTo(HttpViews.of(BUFFERS.get(buffer), rule.dialect), step, letters);
                return;
            }
        }
        rule.buffers.add(step);
    }

    /** A status code of one digit stands for its hundred. */
    private static Step sipList(RuleParts.Option option) throws SyntaxException {
        boolean codes = option.name().is("sip_stat_code");
        Span list = option.required().unquoted();
        boolean negated = !codes && list.at(0) == '!';
        StringJoiner choices = new StringJoiner("|", "^(?:", ")$");
        for (Span item : OwnOptions.items(negated ? list.from(1) : list)) {
            if (codes) {
                choices.add(item.number(1, LAST_STATUS_CODE) + (item.length() == 1 ? "\\d\\d" : ""));
            } else if (item.text().matches("[\\w-]+")) {
                choices.add(item.text());
            } else {
                throw item.expected("the name of a method");
            }
        }
        return new Step.FindRegex(
                new RegexText(choices.toString(), Set.of(RegexText.Flag.CASELESS)), negated, false, List.of());
    }
}
