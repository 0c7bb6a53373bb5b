package dev.weir.ids.suricata;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the text of one rule in Suricata 8's dialect into its meaning. Safe for any number of threads. */
public final class SuricataParser {

    private final Catalog catalog;
    private final Keywords keywords;
    private final RuleContext context;

    public SuricataParser(Catalog catalog, RuleContext context) {
        this.catalog = catalog;
        this.keywords = new Keywords(catalog);
        this.context = context;
    }

    public ParseResult parse(RuleText text) {
        long sid = 0;
        try {
            Span whole = RuleParts.bounded(text);
            RuleParts parts = RuleParts.of(whole).bounded(whole);
            sid = parts.sid();
            Span unmet = unmetRequirement(parts);
            if (unmet != null) {
                String cause = "the rule is skipped, as it requires " + unmet.quoted();
                Diagnostic note = text.diagnose(Diagnostic.Severity.WARNING, unmet.start(), cause);
                return new ParseResult(ParseResult.Status.SKIPPED, null, sid, List.of(note));
            }
            RuleDraft draft = draft(parts, whole, text);
            Rule rule = draft.build(new RuleInfo.Source(
                    TextFile.readable(whole.text()), text.file().name(), text.line()));
            return new ParseResult(ParseResult.Status.ACTIVE, rule, sid, draft.info.warnings());
        } catch (SyntaxException e) {
            return ParseResult.refused(text, sid, e);
        }
    }

    public Keywords keywords() {
        return keywords;
    }

    /** Checked first, since a rule for another version may use syntax that this one cannot read. */
    private @Nullable Span unmetRequirement(RuleParts parts) throws SyntaxException {
        for (RuleParts.Option option : parts.options()) {
            Span unmet = option.name().is("requires")
                    ? Requirements.firstUnmet(option.required(), keywords, context.features())
                    : null;
            if (unmet != null) {
                return unmet;
            }
        }
        return null;
    }

    private RuleDraft draft(RuleParts parts, Span whole, RuleText text) throws SyntaxException {
        Needs needs = new Needs(catalog, keywords);
        HeaderDraft header = new HeaderDraft(parts.header(), whole, context, needs);
        RuleDraft rule = new RuleDraft(header, new InfoDraft(context, text, header.action), needs);
        if (!header.hook.isEmpty()) {
            FlowOptions.hook(header.hook, rule);
        }
        for (RuleParts.Option option : parts.options()) {
            read(keywords.named(option.name()), option, rule);
        }
        if (!rule.has("sid")) {
            throw whole.from(whole.length() - 1).error("the rule has no sid");
        }
        rule.inspections.selectPayload();
        Validation.check(rule);
        return rule;
    }

    static void read(Keyword keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        String name = keyword.canonical();
        switch (keyword.kind()) {
            case INFO -> rule.info.read(name, option, rule);
            case CONTENT -> ContentOptions.read(name, option, rule);
            case MODIFIER -> {
                option.requireNoValue();
                rule.inspections.moveLastContent(name, option.name());
            }
            case FRAGMENT -> ContentOptions.readFragment(keyword, option, rule);
            case REGEX -> RegexOption.read(option, rule);
            case STEP -> StepOptions.read(name, option, rule);
            case BUFFER -> BufferOptions.read(name, option, rule);
            case TRANSFORM -> rule.inspections.addTransform(BufferOptions.transform(name, option), option.name());
            case PACKET -> PacketOptions.read(name, option, rule);
            case FLOW -> FlowOptions.read(name, option, rule);
            case STATE -> StateOptions.read(name, option, rule);
            case EFFECT -> EffectOptions.read(name, option, rule);
            case LOOKUP -> LookUpOptions.read(keyword, option, rule);
            case ROW -> RowOptions.read(name, option, rule);
            case REFUSED -> throw option.name().inactive(keyword.help());
        }
    }
}
