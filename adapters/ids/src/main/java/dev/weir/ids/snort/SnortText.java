package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts Snort's files into entries and its rules into options. Snort 3 lets a rule span lines and hold comments. */
public final class SnortText {
    private static final Set<String> ACTIONS =
            Set.of("alert", "log", "pass", "drop", "sdrop", "block", "reject", "react", "rewrite");
    private static final Set<String> DIRECTIVES = Set.of(("include var ipvar portvar config output preprocessor"
                    + " threshold event_filter suppress rate_filter dynamicpreprocessor dynamicengine dynamicdetection"
                    + " attribute_table")
            .split(" "));
    private static final Pattern BLOCK_COMMENT_EDGE =
            Pattern.compile("^[ \\t]*(#begin\\b|#end\\b|/\\*)|\\*/", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
    private static final Pattern RULE_END = Pattern.compile("[;(]\\s*+\\)");

    private SnortText() {}

    /** The rules and directives of a file. */
    public static List<RuleText> split(TextFile file) {
        List<RuleText> entries = new ArrayList<>();
        RuleText open = null;
        for (RuleText line : outsideBlockComments(file)) {
            Span text = line.joined();
            if (open != null && (isRule(text) || isDirective(text))) {
                entries.add(open);
                open = null;
            }
            boolean ends = open == null && !isRule(text);
            open = open == null
                    ? line
                    : new RuleText(file, open.offset(), line.offset() + line.length() - open.offset(), open.line());
            if (ends
                    || text.at(text.length() - 1) == ')'
                    || RULE_END.matcher(text.text()).find()) {
                entries.add(open);
                open = null;
            }
        }
        if (open != null) {
            entries.add(open);
        }
        return entries;
    }

    /** Whether an entry configures the engine, as {@code include} does, and so is no rule. */
    public static boolean isDirective(Span entry) {
        return DIRECTIVES.contains(entry.firstWord().lower());
    }

    private static boolean isRule(Span entry) {
        return ACTIONS.contains(entry.firstWord().before('(').lower());
    }

    private static List<RuleText> outsideBlockComments(TextFile file) {
        String all = file.byteText(0, file.bytes().length);
        List<RuleText> lines = RuleText.split(file);
        if (!all.contains("\n/*") && !all.startsWith("/*") && !all.contains("*/") && !all.contains("#end")) {
            return lines;
        }
        TreeMap<Integer, Integer> comments = blockComments(all);
        List<RuleText> kept = new ArrayList<>();
        for (RuleText line : lines) {
            Map.Entry<Integer, Integer> comment = comments.floorEntry(line.offset());
            int start = comment == null ? line.offset() : Math.max(line.offset(), comment.getValue());
            int length = line.offset() + line.length() - start;
            if (length > 0
                    && (start == line.offset()
                            || !all.substring(start, start + length).isBlank())) {
                kept.add(new RuleText(file, start, length, line.line()));
            }
        }
        return kept;
    }

    /** From the start to the end of each comment that starts a line. One that is never closed is no comment. */
    private static TreeMap<Integer, Integer> blockComments(String all) {
        TreeMap<Integer, Integer> comments = new TreeMap<>();
        Matcher edge = BLOCK_COMMENT_EDGE.matcher(all);
        String closer = "";
        int start = 0;
        while (edge.find()) {
            String mark = edge.group().strip().toLowerCase(Locale.ROOT);
            if (mark.equals(closer)) {
                comments.put(start, edge.end());
                closer = "";
            } else if (closer.isEmpty() && (mark.equals("#begin") || mark.equals("/*"))) {
                closer = mark.equals("/*") ? "*/" : "#end";
                start = edge.start();
            }
        }
        return comments;
    }

    /** Cuts a rule. In Snort 3 a {@code ;} inside quotes ends nothing, and comments may stand between options. */
    static RuleParts parts(Span rule, Dialect dialect) throws SyntaxException {
        int open = rule.indexOf('(', 0);
        if (dialect == Dialect.SNORT2 || open < 0) {
            return RuleParts.of(rule);
        }
        List<RuleParts.Option> options = new ArrayList<>();
        Span rest = afterComments(rule.from(open + 1));
        while (rest.at(0) != ')') {
            int end = optionEnd(rest);
            options.add(new RuleParts.Option(
                    rest.part(0, end).before(':'), rest.part(0, end).after(':')));
            rest = afterComments(rest.from(end + 1));
        }
        if (!afterComments(rest.from(1)).isEmpty()) {
            throw rest.from(1).error("nothing may follow a rule on its line");
        }
        return new RuleParts(RuleParts.words(rule.part(0, open)), options);
    }

    private static int optionEnd(Span rest) throws SyntaxException {
        // Free text may hold a lone quote.
        boolean mayQuote = !rest.startsWith("reference") && !rest.startsWith("metadata");
        boolean quoted = false;
        int at = 0;
        while (at < rest.length()) {
            char c = rest.at(at);
            if (c == ';' && !quoted) {
                return at;
            }
            quoted ^= c == '"' && mayQuote;
            at += c == '\\' ? 2 : 1;
        }
        if (rest.isEmpty()) {
            throw rest.error("the rule has no closing ')'");
        }
        throw rest.error(quoted ? "a quote in this option is never closed" : "this option has no ';' after it");
    }

    private static Span afterComments(Span text) {
        Span rest = text;
        while (rest.at(0) == '#' || rest.startsWith("/*")) {
            char newline = rest.indexOf('\n', 0) < 0 ? '\r' : '\n';
            rest = rest.at(0) == '#' ? rest.after(newline) : afterBlockComment(rest);
        }
        return rest;
    }

    private static Span afterBlockComment(Span comment) {
        int slash = comment.indexOf('/', "/**".length());
        while (slash >= 0 && comment.at(slash - 1) != '*') {
            slash = comment.indexOf('/', slash + 1);
        }
        return comment.from(slash < 0 ? comment.length() : slash + 1);
    }

    /** The index just after the last quote of a value, where the words after a content or a pattern start. */
    static int afterQuotes(Span value) {
        int at = value.length();
        while (at > 1 && value.at(at - 1) != '"') {
            at--;
        }
        return at > 1 ? at : value.length();
    }

    /** Text of our own making whose errors point at a place in the rule. */
    static Span standIn(String text, Span place) {
        return Span.of(" ".repeat(place.start()).concat(text));
    }
}
