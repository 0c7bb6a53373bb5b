package dev.weir.ids.snort;

import dev.weir.ids.rule.NumberSteps;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.ByteString;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A content, and what its modifiers have said about it so far. */
final class SnortContent implements Supplier<Step> {
    private static final List<String> BOUNDS = List.of("offset", "depth", "distance", "within");
    private static final List<String> MODIFIERS = List.of(
            "nocase",
            "offset",
            "depth",
            "distance",
            "within",
            "fast_pattern",
            "fast_pattern_offset",
            "fast_pattern_length");

    private final ByteString bytes;
    private final boolean negated;
    private final Map<String, Operand> bounds = new HashMap<>();
    private boolean caseless;
    private boolean fastPattern;
    private boolean rawBytes;

    SnortContent(ByteString bytes, boolean negated) {
        this.bytes = bytes;
        this.negated = negated;
    }

    /** Reads what follows a content in Snort 3, as in {@code nocase, depth 4}. */
    void modifyAll(Span list, NumberSteps numbers) throws SyntaxException {
        for (Span item : list.split(',')) {
            Span name = item.firstWord();
            if (name.is("width") || name.is("endian")) {
                throw name.unsupported("a content's " + name.quoted());
            }
            if (!MODIFIERS.contains(name.text())) {
                throw name.unknown("modifier", MODIFIERS);
            }
            modify(name.text(), new RuleParts.Option(name, item.afterFirstWord()), numbers);
        }
    }

    void modify(String name, RuleParts.Option option, NumberSteps numbers) throws SyntaxException {
        if (BOUNDS.contains(name)) {
            bound(name, option, numbers);
            return;
        }
        switch (name) {
            case "nocase" -> caseless = true;
            case "rawbytes" -> rawBytes = true;
            case "fast_pattern" -> {
                fastPattern = true;
                // Snort 2 leaves such a content to its prefilter, which ignores case.
                caseless |= option.value().is("only");
            }
            case "replace" -> QuotedValues.content(option.required());
            default -> option.required().number(0, NumberSteps.MAX_POSITION);
        }
    }

    private void bound(String name, RuleParts.Option option, NumberSteps numbers) throws SyntaxException {
        int index = BOUNDS.indexOf(name);
        boolean isSize = index % 2 == 1;
        long least = isSize ? bytes.length() : name.equals("offset") ? 0 : -NumberSteps.MAX_POSITION;
        if (bounds.put(name, numbers.operand(option.required(), least, NumberSteps.MAX_POSITION)) != null) {
            throw option.name()
                    .error("this content already has " + option.name().quoted());
        }
        if ((bounds.containsKey("offset") || bounds.containsKey("depth"))
                && (bounds.containsKey("distance") || bounds.containsKey("within"))) {
            throw option.name().error("one content cannot have both offset or depth and distance or within");
        }
    }

    @Override
    public Step get() {
        return new Step.FindBytes(
                bytes,
                negated,
                caseless,
                bounds.get("offset"),
                bounds.get("depth"),
                bounds.get("distance"),
                bounds.get("within"),
                false,
                fastPattern && !negated,
                rawBytes);
    }
}
