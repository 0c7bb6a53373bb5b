package dev.weir.ids.suricata;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Condition;
import dev.weir.model.NumberTest;
import dev.weir.model.Rule;
import dev.weir.model.RuleInfo;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads, for another dialect, one rule's header and those of its options that Suricata took over unchanged. None of
 * them inspects a buffer, so the rule that comes out has no inspections.
 */
public final class CommonOptions {
    private final Keywords keywords;
    private final RuleDraft rule;

    /** Takes the seven words of a header, as Suricata spells them. */
    public CommonOptions(Catalog catalog, Keywords keywords, RuleContext context, RuleText text, List<Span> header)
            throws SyntaxException {
        Needs needs = new Needs(catalog, keywords);
        HeaderDraft draft = new HeaderDraft(header, header.get(0), context, needs);
        this.keywords = keywords;
        this.rule = new RuleDraft(draft, new InfoDraft(context, text, draft.action), needs);
    }

    /** Reads an option as the Suricata keyword of this spelling. */
    public void read(String spelling, RuleParts.Option option) throws SyntaxException {
        SuricataParser.read(keywords.named(Span.of(spelling)), option, rule);
    }

    /** Tests a field of the catalogue. */
    public void test(String field, NumberTest test, Span place) throws SyntaxException {
        rule.conditions.add(rule.field(field, test, place));
    }

    /** Tests several fields, of which one must pass. */
    public void testEither(List<String> names, NumberTest test, Span place) throws SyntaxException {
        List<Condition.Field> fields = new ArrayList<>();
        for (String name : names) {
            fields.add(rule.field(name, test, place));
        }
        rule.conditions.add(new Condition.AnyField(fields));
    }

    /** Reads the argument of {@code asn1}. */
    public static Step asn1(Span value) throws SyntaxException {
        return StepOptions.asn1(value);
    }

    public List<Diagnostic> warnings() {
        return rule.info.warnings();
    }

    public Rule build(RuleInfo.Source source) {
        return rule.build(source);
    }
}
