package dev.weir.ids.suricata;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.NumberSteps;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.Comparison;
import dev.weir.model.NumberRead;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;

/** Reads the steps other than contents, regexes and look-ups. */
final class StepOptions {
    private static final double MAX_ENTROPY = 8;

    private StepOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span place = option.name();
        Inspections inspections = rule.inspections;
        switch (keyword) {
            case "base64_decode" -> {
                NamedArguments arguments = new NamedArguments(option.value(), "bytes", "offset", "relative");
                inspections.addBase64(
                        size(arguments, "offset"), size(arguments, "bytes"), arguments.has("relative"), place);
            }
            case "bsize" -> inspections.add(inspections.currentSticky(place), length(option.required()));
            case "urilen" -> {
                Span form = option.required().after(',');
                boolean raw = !form.isEmpty() && form.choice("norm", "raw") == 1;
                InspectionDraft uri = inspections.named(raw ? "http.uri.raw" : "http.uri", place);
                uri.steps.add(new PendingStep.Ready(uriLength(option.value().before(','))));
            }
            case "entropy" -> inspections.add(inspections.current(place), entropy(option.required()));
            case "asn1" -> inspections.add(inspections.current(place), asn1(option.required()));
            case "isdataat" -> {
                Step.DataAt step = rule.numbers.dataAt(option, true);
                addDataAt(step, inspections.following(step.relative(), place), inspections);
            }
            default -> readNumberStep(keyword, option, rule);
        }
    }

    private static void readNumberStep(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.required();
        switch (keyword) {
            case "byte_test" -> {
                Step.CompareNumber step = rule.numbers.compare(value);
                add(step, step.read(), option, rule);
            }
            case "byte_jump" -> {
                Step.Jump step = rule.numbers.jump(value);
                add(step, step.read(), option, rule);
            }
            case "byte_extract" -> {
                Step.ExtractNumber step = rule.numbers.extract(value);
                add(step, step.read(), option, rule);
            }
            case "byte_math" -> {
                Step.ComputeNumber step = rule.numbers.compute(value);
                add(step, step.read(), option, rule);
            }
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    private static void add(Step step, NumberRead read, RuleParts.Option option, RuleDraft rule) {
        rule.inspections.add(rule.inspections.following(read.relative(), option.name()), step);
    }

    static int size(NamedArguments arguments, String name) throws SyntaxException {
        return (int) arguments.number(name, 0, Integer.MAX_VALUE, 0);
    }

    /** Suricata reads a range of URI lengths with nothing between its ends as its first end, where others refuse it. */
    private static Step uriLength(Span test) throws SyntaxException {
        Span first = test.before('<');
        Span rest = test.after('<');
        boolean emptyRange = first.startsWithNumber()
                && rest.at(0) == '>'
                && rest.from(1).unsigned(false) - first.unsigned(false) <= 1;
        return length(emptyRange ? first : test);
    }

    private static Step length(Span test) throws SyntaxException {
        return new Step.Length(NumberTests.parse(test, NumberTests.NO_LIMIT), false);
    }

    /** Suricata takes {@code isdataat:!1,relative} after a content for {@code endswith}, even after a negated one. */
    private static void addDataAt(Step.DataAt step, InspectionDraft inspection, Inspections inspections) {
        boolean meansEnd = step.relative()
                && step.negated()
                && step.position() instanceof Operand.Constant position
                && position.value() == 1;
        int last = inspection.steps.size() - 1;
        if (meansEnd && last >= 0 && inspection.steps.get(last) instanceof ContentDraft content) {
            content.endsWith = true;
        } else {
            inspections.add(inspection, step);
        }
    }

    private static Step entropy(Span value) throws SyntaxException {
        NamedArguments arguments = new NamedArguments(value, "bytes", "offset", "value");
        Span test = arguments.get("value");
        boolean negated = test.at(0) == '!';
        test = negated ? test.from(1) : test;
        int operator = 0;
        while ("<>=".indexOf(test.at(operator)) >= 0) {
            operator++;
        }
        boolean range = test.indexOf('-', 0) > 0;
        double number = decimal(test.from(operator).before('-'));
        double low = range ? Math.nextUp(number) : number;
        double high = range ? Math.nextDown(decimal(test.after('-'))) : number;
        Comparison comparison = operator == 0 ? Comparison.EQUAL : NumberTests.comparison(test.part(0, operator));
        if (comparison == Comparison.LESS || comparison == Comparison.LESS_OR_EQUAL) {
            low = 0;
            high = comparison == Comparison.LESS ? Math.nextDown(number) : number;
        } else if (comparison != Comparison.EQUAL) {
            low = comparison == Comparison.GREATER ? Math.nextUp(number) : number;
            high = MAX_ENTROPY;
        }
        return new Step.Entropy(size(arguments, "offset"), size(arguments, "bytes"), low, high, negated);
    }

    private static double decimal(Span text) throws SyntaxException {
        try {
            return Double.parseDouble(text.text());
        } catch (NumberFormatException e) {
            throw text.expected("a number such as 7.5");
        }
    }

    /** Its arguments may be parted by blanks or by commas. */
    static Step asn1(Span value) throws SyntaxException {
        List<Span> parts = new ArrayList<>();
        for (Span part : value.split(',')) {
            for (Span rest = part; !rest.isEmpty(); ) {
                Span next = rest.afterFirstWord();
                next = next.startsWithNumber() ? next.afterFirstWord() : next;
                parts.add(rest.part(0, next.start() - rest.start()));
                rest = next;
            }
        }
        NamedArguments arguments = new NamedArguments(
                value,
                parts,
                "bitstring_overflow",
                "double_overflow",
                "oversize_length",
                "absolute_offset",
                "relative_offset");
        boolean relative = arguments.has("relative_offset");
        long offset = arguments.number(
                relative ? "relative_offset" : "absolute_offset",
                -NumberSteps.MAX_POSITION,
                NumberSteps.MAX_POSITION,
                0);
        return new Step.Asn1(
                (int) offset,
                relative,
                arguments.has("bitstring_overflow"),
                arguments.has("double_overflow"),
                arguments.number("oversize_length", 0, ThresholdSyntax.MAX_COUNT, -1));
    }
}
