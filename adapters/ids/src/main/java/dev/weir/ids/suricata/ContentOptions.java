package dev.weir.ids.suricata;

import dev.weir.ids.rule.NumberSteps;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.ByteString;
import dev.weir.model.Operand;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads contents, the options that change the last one, and the old keywords that stand for one. */
final class ContentOptions {
    private static final int MAX_DISTANCE = 1 << 20;

    private ContentOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span place = option.name();
        Inspections inspections = rule.inspections;
        if (keyword.equals("content") || keyword.equals("uricontent")) {
            ByteString bytes = QuotedValues.content(option.afterNegation());
            inspections.add(inspections.current(place), new ContentDraft(option.value(), bytes, option.isNegated()));
            if (keyword.equals("uricontent")) {
                inspections.moveLastContent("http.uri", place);
            }
            return;
        }
        InspectionDraft inspection = inspections.withLastContent(place);
        ContentDraft content = Objects.requireNonNull(inspection.contentBefore(inspection.steps.size()));
        switch (keyword) {
            case "offset", "depth", "startswith" -> absolute(keyword, option, content, rule.numbers);
            case "distance", "within" -> {
                ContentDraft previous = inspection.contentBefore(inspection.steps.lastIndexOf(content));
                if (previous != null && previous.fastPatternOnly) {
                    throw place.error("a content cannot be relative to one that is fast_pattern:only");
                }
                relative(keyword, option, content, rule.numbers);
            }
            case "fast_pattern" -> fastPattern(option, content, rule);
            case "replace" -> {
                if (content.negated || QuotedValues.content(option.required()).length() != content.bytes.length()) {
                    throw place.error("a replacement needs a content of the same length that is not negated");
                }
            }
            default -> flag(keyword, option, content, inspection);
        }
    }

    private static void flag(String keyword, RuleParts.Option option, ContentDraft content, InspectionDraft inspection)
            throws SyntaxException {
        option.requireNoValue();
        switch (keyword) {
            case "nocase" -> {
                refuseRepeat(content.caseless, option);
                content.caseless = true;
            }
            case "endswith" -> content.endsWith = true;
            case "rawbytes" -> {
                if (!inspection.isPayload()) {
                    throw option.name().error("rawbytes only applies to the payload, not to " + inspection.buffer);
                }
                refuseRepeat(content.rawBytes, option);
                content.rawBytes = true;
            }
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    private static void absolute(String keyword, RuleParts.Option option, ContentDraft content, NumberSteps numbers)
            throws SyntaxException {
        refuseMix(content.isRelative(), option, content);
        if (content.startsWith || (keyword.equals("startswith") && content.isAbsolute())) {
            throw option.name().error("startswith cannot be used with offset or depth on one content");
        }
        if (keyword.equals("offset")) {
            refuseRepeat(content.offset != null, option);
            content.offset = numbers.operand(option.required(), 0, NumberSteps.MAX_POSITION);
        } else if (keyword.equals("depth")) {
            refuseRepeat(content.depth != null, option);
            content.depth = window(option, content, numbers, NumberSteps.MAX_POSITION);
        } else {
            option.requireNoValue();
            content.startsWith = true;
            content.depth = new Operand.Constant(content.bytes.length());
        }
    }

    private static void relative(String keyword, RuleParts.Option option, ContentDraft content, NumberSteps numbers)
            throws SyntaxException {
        refuseMix(content.isAbsolute(), option, content);
        if (keyword.equals("distance")) {
            refuseRepeat(content.distance != null, option);
            content.distance = numbers.operand(option.required(), -MAX_DISTANCE, MAX_DISTANCE);
        } else {
            refuseRepeat(content.within != null, option);
            content.within = window(option, content, numbers, MAX_DISTANCE);
        }
    }

    private static Operand window(RuleParts.Option option, ContentDraft content, NumberSteps numbers, int max)
            throws SyntaxException {
        Operand size = numbers.operand(option.required(), 0, max);
        if (size instanceof Operand.Constant constant && constant.value() < content.bytes.length()) {
            throw option.value()
                    .error("the content's " + content.bytes.length() + " bytes cannot fit in " + constant.value());
        }
        return size;
    }

    private static void refuseMix(boolean mixed, RuleParts.Option option, ContentDraft content) throws SyntaxException {
        if (mixed) {
            throw option.name()
                    .error("one content cannot have both offset, depth or startswith and distance or within");
        }
        if (content.fastPatternOnly || (content.fastPattern && content.negated)) {
            throw option.name().error("a fast_pattern that is negated, or is 'only', cannot have a position");
        }
    }

    private static void refuseRepeat(boolean repeated, RuleParts.Option option) throws SyntaxException {
        if (repeated) {
            throw option.name()
                    .error("this content already has " + option.name().quoted());
        }
    }

    private static void fastPattern(RuleParts.Option option, ContentDraft content, RuleDraft rule)
            throws SyntaxException {
        rule.once("fast_pattern", option.name());
        if (rule.inspections.isInDecodedData()) {
            throw option.name().error("fast_pattern cannot be used in base64_data");
        }
        Span value = option.value();
        content.fastPattern = true;
        content.fastPatternOnly = value.is("only");
        if (content.isAbsolute() || content.isRelative()) {
            refuseMix(false, option, content);
        }
        if (!value.isEmpty() && !content.fastPatternOnly) {
            List<Span> parts = value.arguments(2, 2, "nothing, 'only' or offset,length");
            long start = parts.get(0).number(0, content.bytes.length());
            parts.get(1).number(0, content.bytes.length() - start);
        }
    }

    /** Reads a keyword such as {@code fileext:"pdf"}. */
    static void readFragment(Keyword keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.afterNegation();
        boolean extension = keyword.spelling().equals("fileext");
        QuotedValues.requireQuotes(value);
        boolean file = keyword.canonical().startsWith("file.");
        String text = (extension ? "." : "") + value.text(1, value.length() - 1);
        byte[] plain = text.getBytes(StandardCharsets.ISO_8859_1);
        ByteString bytes = file && !extension ? QuotedValues.content(value) : ByteString.copyOf(plain, 0, plain.length);
        ContentDraft content = new ContentDraft(value, bytes, option.isNegated());
        content.caseless = file || keyword.spelling().equals("tls.fingerprint");
        content.endsWith = extension;
        rule.inspections.add(rule.inspections.another(keyword.canonical(), option.name()), content);
    }
}
