package dev.weir.ids.convert;

import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.snort.SnortParser;
import dev.weir.model.Rule;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites rules in one dialect. */
public final class Converter {
    private final RuleLoader loader;
    private final Dialect target;

    /**
     * What became of one rule.
     *
     * @param text byte text; null if the rule could not be converted
     * @param notes what could not be kept or, for a rule with no text, why
     */
    public record Result(long sid, @Nullable String text, List<String> notes) {}

    public Converter(RuleLoader loader, Dialect target) {
        this.loader = loader;
        this.target = target;
    }

    public Result convert(RuleText text) {
        Dialect source = loader.dialectOf(text.file());
        ParseResult parsed = loader.parse(text, source);
        Rule rule = parsed.rule();
        if (rule == null) {
            return new Result(parsed.sid(), null, List.of(cause(parsed)));
        }
        if (source == target) {
            return new Result(parsed.sid(), text.joined().text(), List.of());
        }
        try {
            Draft draft = new Draft(target);
            List<Span> words = source == Dialect.SURICATA
                    ? RuleParts.of(text.joined()).header()
                    : SnortParser.headerWords(text, source);
            String written = RuleWriter.write(rule, words, draft);
            TextFile file = TextFile.of("", written.getBytes(StandardCharsets.ISO_8859_1));
            ParseResult check = loader.parse(RuleText.split(file).get(0), target);
            if (check.status() == ParseResult.Status.FAILED) {
                return new Result(parsed.sid(), null, List.of(target.label() + " would refuse it: " + cause(check)));
            }
            return new Result(parsed.sid(), written, draft.notes());
        } catch (Inexpressible | SyntaxException | InputException e) {
            return new Result(parsed.sid(), null, List.of(String.valueOf(e.getMessage())));
        }
    }

    private static String cause(ParseResult result) {
        return result.diagnostics().isEmpty()
                ? "it is disabled"
                : result.diagnostics().get(0).cause();
    }
}
