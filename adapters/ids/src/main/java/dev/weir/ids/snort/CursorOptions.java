package dev.weir.ids.snort;

import dev.weir.ids.rule.NamedArguments;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.suricata.CommonOptions;
import dev.weir.model.NumberTest;
import dev.weir.model.Step;
import java.util.List;

/** Reads the steps other than searches. */
final class CursorOptions {
    private static final int LAST_TAG = 0xFF;

    private CursorOptions() {}

    static void read(String keyword, RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        BufferSelection buffers = rule.buffers;
        switch (keyword) {
            case "isdataat" -> {
                Step.DataAt step = rule.numbers.dataAt(option, false);
                buffers.addFollowing(step, step.relative());
            }
            case "bufferlen" -> {
                Span form = option.required().after(',');
                boolean relative = !form.isEmpty() && form.choice("relative") == 0;
                buffers.add(new Step.Length(length(option, rule), relative));
            }
            case "urilen" -> {
                Span form = option.required().after(',');
                boolean normalised = !form.isEmpty() && form.choice("norm", "raw") == 0;
                View uri = HttpViews.of(normalised ? "http_uri" : "http_raw_uri", rule.dialect);
                buffers.addApart(uri, new Step.Length(length(option, rule), false), option.name());
            }
            case "base64_decode" -> {
                NamedArguments arguments = new NamedArguments(option.value(), "bytes", "offset", "relative");
                buffers.addBase64(
                        (int) arguments.number("offset", 0, Integer.MAX_VALUE, 0),
                        (int) arguments.number("bytes", 0, Integer.MAX_VALUE, 0),
                        arguments.has("relative"));
            }
            case "base64_data" -> buffers.selectDecoded(option.name());
            case "asn1" -> buffers.add(CommonOptions.asn1(option.required()));
            case "ftpbounce" -> buffers.add(new Step.FtpBounce());
            case "ber_data", "ber_skip" -> buffers.add(ber(option.required(), keyword.equals("ber_data")));
            default -> number(keyword, option.required(), rule);
        }
    }

    private static NumberTest length(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        return Ranges.parse(option, option.value().before(','), rule.dialect);
    }

    private static Step ber(Span value, boolean enters) throws SyntaxException {
        List<Span> parts = value.arguments(1, enters ? 1 : 2, enters ? "a type" : "a type, then perhaps 'optional'");
        boolean optional = parts.size() == 2 && parts.get(1).choice("optional") == 0;
        return new Step.BerElement((int) parts.get(0).cNumber(0, LAST_TAG), enters, optional);
    }

    private static void number(String keyword, Span value, SnortDraft rule) throws SyntaxException {
        Step step =
                switch (keyword) {
                    case "byte_test" -> rule.numbers.compare(value);
                    case "byte_jump" -> rule.numbers.jump(value);
                    case "byte_extract" -> rule.numbers.extract(value);
                    default -> rule.numbers.compute(value);
                };
        rule.buffers.addFollowing(step, value.split(',').stream().anyMatch(word -> word.is("relative")));
    }
}
