package dev.weir.ids.suricata;

import dev.weir.ids.config.RuleContexts;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.ParseResult;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Parses single rules against the sample catalogue and the stock variables. */
final class Parsing {
    private Parsing() {}

    /** Takes a whole rule, or only options, which then get a header and a sid. */
    static ParseResult parse(String rule) {
        String whole = rule.contains(" any ") ? rule : "alert tcp any any -> any any (" + rule + " sid:1;)";
        try {
            RuleContext context = new RuleContexts(YamlSettings.load(null, List.of()), new ArrayList<>()).context();
            TextFile file = TextFile.of("test.rules", whole.getBytes(StandardCharsets.UTF_8));
            return new SuricataParser(SampleCatalog.CATALOG, context)
                    .parse(RuleText.split(file).get(0));
        } catch (InputException e) {
            throw new AssertionError(e);
        }
    }

    static Rule rule(String rule) {
        ParseResult result = parse(rule);
        return Objects.requireNonNull(
                result.rule(), () -> result.diagnostics().get(0).render());
    }

    static Step step(String options) {
        List<Step> steps = rule(options).inspections().get(0).steps();
        return steps.get(steps.size() - 1);
    }
}
