package dev.weir.ids.suricata;

import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.MetadataList;
import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleContext;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.Action;
import dev.weir.model.RuleInfo;
import dev.weir.model.Threshold;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the options that describe a rule and limit its alerts. */
final class InfoDraft {
    private static final int DEFAULT_PRIORITY = 3;
    private static final int UNSET = Integer.MAX_VALUE;

    private final RuleContext context;
    private final RuleText text;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<RuleInfo.Reference> references = new ArrayList<>();
    private final List<Span> metadata = new ArrayList<>();
    private long gid = 1;
    private long sid;
    private long rev;
    private String message = "";
    private RuleContext.@Nullable ClassType classType;
    private int priority = UNSET;
    private RuleInfo.Target target = RuleInfo.Target.UNKNOWN;
    private boolean silent;

    InfoDraft(RuleContext context, RuleText text, Action action) {
        this.context = context;
        this.text = text;
        this.silent = action == Action.PASS || action == Action.CONFIG;
    }

    void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        switch (keyword) {
            case "sid" -> sid = single(keyword, option, rule).number(1, ThresholdSyntax.MAX_COUNT);
            case "rev" -> rev = single(keyword, option, rule).number(1, ThresholdSyntax.MAX_COUNT);
            case "gid" -> gid = option.required().number(0, ThresholdSyntax.MAX_COUNT);
            case "msg" -> message = QuotedValues.message(single(keyword, option, rule));
            case "classtype" -> classify(option.required());
            case "priority" ->
                priority = Math.min(priority, (int) option.required().number(0, UNSET - 1));
            case "reference" -> addReference(option.required());
            case "metadata" -> metadata.add(option.required());
            case "target" -> setTarget(option.required());
            case "noalert", "alert" -> {
                option.requireNoValue();
                silent = keyword.equals("noalert");
            }
            case "threshold", "detection_filter" -> rule.thresholds.add(threshold(keyword, option, rule));
            case "prefilter" -> option.requireNoValue();
            case "requires", "nfq_set_mark" -> option.required();
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    private static Span single(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        rule.once(keyword, option.name());
        return option.required();
    }

    private static Threshold threshold(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        // Suricata does not notice a second one while a sticky buffer is set, and public rules rely on that.
        if (!rule.thresholds.isEmpty() && rule.inspections.sticky() == null) {
            throw option.name().error("a rule may have only one threshold or detection_filter");
        }
        Span value = option.required();
        return keyword.equals("threshold")
                ? ThresholdSyntax.threshold(
                        new NamedArguments(value, "type", "track", "count", "seconds", "multiplier"))
                : ThresholdSyntax.detectionFilter(value);
    }

    private void setTarget(Span value) throws SyntaxException {
        RuleInfo.Target named =
                value.choice("src_ip", "dest_ip") == 0 ? RuleInfo.Target.SOURCE : RuleInfo.Target.DESTINATION;
        if (target != RuleInfo.Target.UNKNOWN && target != named) {
            throw value.error("the rule already has the other target");
        }
        target = named;
    }

    private void classify(Span name) {
        RuleContext.ClassType type = context.classTypes().get(name.lower());
        if (type == null) {
            SyntaxException unknown =
                    name.unknown("class type", context.classTypes().keySet());
            warnings.add(text.diagnose(Diagnostic.Severity.WARNING, unknown.position(), unknown.reason()));
            type = new RuleContext.ClassType(TextFile.readable(name.text()), "Unknown Classtype", DEFAULT_PRIORITY);
        }
        if (classType == null || type.priority() < classType.priority()) {
            classType = type;
        }
    }

    private void addReference(Span value) throws SyntaxException {
        String prefix =
                context.referencePrefixes().getOrDefault(value.before(',').lower(), "");
        String id = value.after(',').name("system,id, as in cve,2014-0160");
        references.add(new RuleInfo.Reference(value.before(',').name("a system"), prefix, id));
    }

    void silence() {
        silent = true;
    }

    List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    RuleInfo build(RuleInfo.Source source) {
        RuleContext.ClassType type =
                classType != null ? classType : new RuleContext.ClassType("", "", DEFAULT_PRIORITY);
        return new RuleInfo(
                gid,
                sid,
                rev,
                message,
                type.name(),
                type.description(),
                priority == UNSET ? type.priority() : priority,
                references,
                new MetadataList(metadata),
                target,
                silent,
                source);
    }
}
