package dev.weir.cli.replay;

import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import dev.weir.ids.rule.TextFile;
import dev.weir.model.Comparison;
import dev.weir.model.Condition;
import dev.weir.model.Inspection;
import dev.weir.model.NumberRead;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.RegexText;
import dev.weir.model.Step;
import dev.weir.model.Threshold;
import dev.weir.model.Transform;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a rule much as a rule would, whatever its dialect. */
public final class RuleWords {
    private static final int LONGEST_REGEX = 100;
    private static final Map<RegexText.Flag, String> REGEX_FLAGS = new EnumMap<>(Map.of(
            RegexText.Flag.CASELESS,
            "i",
            RegexText.Flag.DOTALL,
            "s",
            RegexText.Flag.MULTILINE,
            "m",
            RegexText.Flag.EXTENDED,
            "x",
            RegexText.Flag.ANCHORED,
            "A",
            RegexText.Flag.DOLLAR_ENDONLY,
            "E",
            RegexText.Flag.UNGREEDY,
            "G"));

    private RuleWords() {}

    /** The buffer and its transforms. */
    public static String buffer(Inspection inspection) {
        String name = (inspection.kind() == Inspection.Kind.FRAME ? "frame " : "") + inspection.buffer();
        return inspection.transforms().isEmpty()
                ? name
                : inspection.transforms().stream()
                        .map(RuleWords::transform)
                        .collect(Collectors.joining(", ", name + " (after ", ")"));
    }

    private static String transform(Transform transform) {
        return (transform instanceof Transform.Plain plain
                        ? plain.name()
                        : transform.getClass().getSimpleName())
                .toLowerCase(Locale.ROOT);
    }

    public static String step(Step step) {
        if (step instanceof Step.FindBytes find) {
            return content(find);
        } else if (step instanceof Step.FindRegex find) {
            StringBuilder flags = new StringBuilder();
            REGEX_FLAGS.forEach((flag, letter) -> flags.append(find.regex().has(flag) ? letter : ""));
            return "pcre:" + not(find.negated()) + "\"/"
                    + Ascii.truncate(TextFile.readable(find.regex().pattern()), LONGEST_REGEX, "...") + "/" + flags
                    + (find.relative() ? "R" : "") + "\"";
        } else if (step instanceof Step.CompareNumber compare) {
            return "byte_test of " + read(compare.read()) + " " + not(compare.negated())
                    + comparison(compare.comparison()) + " " + operand(compare.value());
        } else if (step instanceof Step.ExtractNumber extract) {
            return "byte_extract of " + read(extract.read());
        } else if (step instanceof Step.ComputeNumber compute) {
            return "byte_math on " + read(compute.read());
        } else if (step instanceof Step.Jump jump) {
            return "byte_jump by " + read(jump.read());
        } else if (step instanceof Step.DataAt at) {
            return "isdataat:" + not(at.negated()) + operand(at.position()) + (at.relative() ? ",relative" : "");
        } else if (step instanceof Step.Length length) {
            return (length.relative() ? "remaining length " : "length ") + test(length.test());
        } else if (step instanceof Step.DecodeBase64 decode) {
            return decode.steps().stream()
                    .map(RuleWords::step)
                    .collect(Collectors.joining("; ", "base64_decode, then ", ""));
        } else if (step instanceof Step.LookUp lookUp) {
            return "dataset " + lookUp.dataset().name() + " " + Words.of(lookUp.operation());
        }
        return kind(step);
    }

    public static String condition(Condition condition) {
        if (condition instanceof Condition.Field field) {
            return field.name() + " " + test(field.test());
        } else if (condition instanceof Condition.AnyField any) {
            return any.fields().stream().map(RuleWords::condition).collect(Collectors.joining(" or "));
        } else if (condition instanceof Condition.Named named) {
            return named.name() + ":" + named.argument();
        } else if (condition instanceof Condition.Bits bits) {
            return BitSetters.describe(bits) + (bits.set() ? " is set" : " is not set");
        } else if (condition instanceof Condition.FlowInteger test) {
            return "flowint " + test.name() + " " + comparison(test.comparison()) + " " + operand(test.value());
        } else if (condition instanceof Condition.FlowIntegerSet test) {
            return "flowint " + test.name() + (test.set() ? " is set" : " is not set");
        } else if (condition instanceof Condition.TextVariable text) {
            return "variable " + text.name() + " holds \"" + text.bytes() + "\"";
        } else if (condition instanceof Condition.Event event) {
            return "event " + event.name();
        } else if (condition instanceof Condition.ApplicationProtocol test) {
            return "app-layer-protocol:" + not(test.negated()) + test.protocol();
        } else if (condition instanceof Condition.Country country) {
            return "geoip " + not(country.negated()) + String.join(",", country.codes());
        } else if (condition instanceof Condition.Reputation reputation) {
            return "iprep " + reputation.category();
        }
        return kind(condition);
    }

    public static String threshold(Threshold threshold) {
        String kind = threshold.type() == Threshold.Type.DETECTION
                ? "detection_filter"
                : "threshold type " + Words.of(threshold.type());
        return kind + ", by " + Words.of(threshold.track()) + ", count " + threshold.count() + ", seconds "
                + threshold.seconds();
    }

    private static String content(Step.FindBytes find) {
        return "content:" + not(find.negated()) + "\"" + find.bytes() + "\"" + (find.caseless() ? "; nocase" : "")
                + bound("offset", find.offset()) + bound("depth", find.depth()) + bound("distance", find.distance())
                + bound("within", find.within()) + (find.endsWith() ? "; endswith" : "");
    }

    private static String bound(String name, @Nullable Operand value) {
        return value == null ? "" : "; " + name + ":" + operand(value);
    }

    private static String read(NumberRead read) {
        return operand(read.length()) + " bytes at " + (read.relative() ? "cursor + " : "") + operand(read.offset());
    }

    private static String operand(Operand operand) {
        return operand instanceof Operand.Variable variable
                ? variable.name()
                : Long.toString(((Operand.Constant) operand).value());
    }

    private static String test(NumberTest test) {
        if (test instanceof NumberTest.Range range) {
            String low = Long.toUnsignedString(range.low());
            String high = Long.toUnsignedString(range.high());
            if (range.low() == range.high()) {
                return "= " + low;
            }
            return range.high() == -1 ? ">= " + low : range.low() == 0 ? "<= " + high : "from " + low + " to " + high;
        } else if (test instanceof NumberTest.Masked masked) {
            return "& 0x" + Long.toHexString(masked.mask()) + " = 0x" + Long.toHexString(masked.bits());
        } else if (test instanceof NumberTest.Not not) {
            return "not " + test(not.test());
        }
        return ((NumberTest.AnyOf) test).tests().stream().map(RuleWords::test).collect(Collectors.joining(" or "));
    }

    private static String comparison(Comparison comparison) {
        return switch (comparison) {
            case EQUAL -> "=";
            case NOT_EQUAL -> "!=";
            case LESS -> "<";
            case LESS_OR_EQUAL -> "<=";
            case GREATER -> ">";
            case GREATER_OR_EQUAL -> ">=";
            case SHARES_BITS -> "&";
            case DIFFERS_IN_BITS -> "^";
        };
    }

    private static String not(boolean negated) {
        return negated ? "!" : "";
    }

    private static String kind(Object part) {
        return "the "
                + CaseFormat.UPPER_CAMEL.to(
                        CaseFormat.LOWER_HYPHEN, part.getClass().getSimpleName()) + " test";
    }
}
