package dev.weir.ids.suricata;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.ByteString;
import dev.weir.model.Inspection;
import dev.weir.model.RegexText;
import dev.weir.model.Transform;
import java.util.Locale;
import java.util.Set;

/** Reads the options that choose and transform what the next steps inspect. */
final class BufferOptions {
    private static final int DEFAULT_INFLATED_SIZE = 1024;
    private static final int MAX_INFLATED_SIZE = 16 << 20;

    private BufferOptions() {}

    static void read(String keyword, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span place = option.name();
        switch (keyword) {
            case "frame" -> rule.inspections.selectFrame(rule.needs.frame(option.required()), place);
            case "absent" -> {
                InspectionDraft inspection = rule.inspections.currentSticky(place);
                if (!inspection.isEmpty() || inspection.kind == Inspection.Kind.FRAME) {
                    throw place.error("absent must come right after a sticky buffer");
                }
                boolean orElse = !option.value().isEmpty() && option.value().choice("or_else") == 0;
                inspection.presence = orElse ? Inspection.Presence.ABSENT_OR_ELSE : Inspection.Presence.ABSENT;
            }
            case "pkt_data" -> {
                option.requireNoValue();
                rule.inspections.selectPayload();
            }
            case "base64_data" -> {
                option.requireNoValue();
                rule.inspections.selectDecodedData(place);
            }
            default -> throw new IllegalArgumentException(keyword);
        }
    }

    static Transform transform(String keyword, RuleParts.Option option) throws SyntaxException {
        return switch (keyword) {
            case "xor" -> xor(option.required());
            case "pcrexform" -> {
                Span value = option.required();
                QuotedValues.requireQuotes(value);
                yield new Transform.Capture(new RegexText(value.text(1, value.length() - 1), Set.of()));
            }
            case "from_base64" -> fromBase64(new NamedArguments(option.value(), "bytes", "offset", "mode"));
            case "gunzip", "zlib_deflate" ->
                new Transform.Inflate(keyword.equals("gunzip"), inflatedSize(option.value()));
            default -> {
                option.requireNoValue();
                yield Transform.Plain.valueOf(keyword.toUpperCase(Locale.ROOT));
            }
        };
    }

    private static Transform xor(Span value) throws SyntaxException {
        ByteString key = QuotedValues.hex(value.unquoted());
        if (key.length() == 0) {
            throw value.expected("a key in hex");
        }
        return new Transform.Xor(key);
    }

    private static Transform fromBase64(NamedArguments arguments) throws SyntaxException {
        int mode = arguments.has("mode") ? arguments.get("mode").choice("rfc4648", "rfc2045", "strict") : 0;
        return new Transform.FromBase64(
                StepOptions.size(arguments, "offset"),
                StepOptions.size(arguments, "bytes"),
                Transform.Base64Mode.values()[mode]);
    }

    private static int inflatedSize(Span value) throws SyntaxException {
        if (value.isEmpty()) {
            return DEFAULT_INFLATED_SIZE;
        }
        long size = NumberTests.sized(new NamedArguments(value, "max-size").get("max-size"));
        if (size < 1 || size > MAX_INFLATED_SIZE) {
            throw value.error("max-size must be from 1 byte to 16 MiB");
        }
        return (int) size;
    }
}
