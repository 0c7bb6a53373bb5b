package dev.weir.ids.snort;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.suricata.CommonOptions;
import dev.weir.ids.suricata.Keywords;
import dev.weir.model.RuleInfo;
import java.util.List;

/** Turns the text of one rule in a dialect of Snort into its meaning. Safe for any number of threads. */
public final class SnortParser {
    private final Catalog catalog;
    private final Keywords suricata;
    private final RuleContext context;
    private final Dialect dialect;

    public SnortParser(Catalog catalog, Keywords suricata, RuleContext context, Dialect dialect) {
        this.catalog = catalog;
        this.suricata = suricata;
        this.context = context;
        this.dialect = dialect;
    }

    public ParseResult parse(RuleText text) {
        long sid = 0;
        try {
            Span whole = RuleParts.bounded(text);
            RuleParts parts = SnortText.parts(whole, dialect).bounded(whole);
            sid = parts.sid();
            SnortHeader header = new SnortHeader(parts.header(), whole, dialect);
            SnortDraft rule = new SnortDraft(
                    dialect, catalog, header, new CommonOptions(catalog, suricata, context, text, header.asSuricata()));
            for (RuleParts.Option option : parts.options()) {
                read(SnortKeywords.named(option.name(), dialect), option, rule);
            }
            if (sid == 0) {
                throw whole.from(whole.length() - 1).error("the rule has no sid");
            }
            if (rule.disabled) {
                return new ParseResult(ParseResult.Status.SKIPPED, null, sid, List.of());
            }
            RuleInfo.Source source = new RuleInfo.Source(
                    TextFile.readable(whole.text()), text.file().name(), text.line());
            return new ParseResult(ParseResult.Status.ACTIVE, rule.build(source, whole), sid, rule.common.warnings());
        } catch (SyntaxException e) {
            return ParseResult.refused(text, sid, e);
        }
    }

    /** The seven words of a rule's header as Suricata spells them, with its variables as they were written. */
    public static List<Span> headerWords(RuleText text, Dialect dialect) throws SyntaxException {
        Span whole = text.joined();
        return new SnortHeader(SnortText.parts(whole, dialect).header(), whole, dialect).asSuricata();
    }

    /** The regex flag that names an HTTP buffer in Snort 2. */
    public static String regexLetter(String keyword) {
        return SearchOptions.letterOf(keyword);
    }

    private static void read(SnortKeywords.Entry keyword, RuleParts.Option option, SnortDraft rule)
            throws SyntaxException {
        String target = keyword.target();
        switch (keyword.kind()) {
            case COMMON -> rule.common.read(target, option);
            case OWN -> OwnOptions.read(target, option, rule);
            case FIELD ->
                rule.common.test(target, Ranges.parse(option, option.required(), rule.dialect), option.name());
            case SEARCH -> SearchOptions.read(target, option, rule);
            case MODIFIER -> rule.buffers.lastContent(option.name()).modify(target, option, rule.numbers);
            case STEP -> CursorOptions.read(target, option, rule);
            case BUFFER -> {
                option.requireNoValue();
                rule.buffers.select(new View(target, List.of()), option.name());
            }
            case HTTP -> HttpViews.read(option, rule);
            case LACKING ->
                throw option.name().unsupported("the keyword " + option.name().quoted());
        }
    }
}
