package dev.weir.ids.convert;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.snort.SnortParser;
import dev.weir.model.Comparison;
import dev.weir.model.NumberRead;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.RegexText;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the steps of one inspection.
 *
 * @param buffer the keyword of the inspection's buffer, in the dialect that is written
 */
record StepWriter(Draft draft, String buffer) {
    private static final String FLAG_LETTERS = "ismxAEG";
    private static final List<String> COMPARISONS = List.of("=", "!=", "<", "<=", ">", ">=", "&", "^");
    private static final List<String> OPERATORS = List.of("+", "-", "*", "/", "<<", ">>");

    void write(List<Step> steps) throws Inexpressible {
        for (Step step : steps) {
            if (step instanceof Step.FindBytes find) {
                content(find);
            } else if (step instanceof Step.FindRegex find) {
                regex(find);
            } else if (step instanceof Step.Length length && !length.relative()) {
                length(length.test());
            } else if (step instanceof Step.DataAt dataAt) {
                dataAt(dataAt);
            } else if (step instanceof Step.DecodeBase64 decode && step.equals(steps.get(steps.size() - 1))) {
                base64(decode);
            } else {
                other(step);
            }
        }
    }

    /** In Snort 2, an HTTP buffer is named after each content, and by a flag of each regex. */
    private boolean isModifier() {
        return draft.dialect == Dialect.SNORT2 && buffer.startsWith("http_");
    }

    private void content(Step.FindBytes find) throws Inexpressible {
        List<String> modifiers = new ArrayList<>();
        String colon = draft.isSnort3() ? " " : ":";
        bound("offset" + colon, find.offset(), modifiers);
        bound("depth" + colon, find.depth(), modifiers);
        bound("distance" + colon, find.distance(), modifiers);
        bound("within" + colon, find.within(), modifiers);
        if (find.caseless()) {
            modifiers.add("nocase");
        }
        if (find.fastPattern() && !draft.hasFastPattern) {
            modifiers.add("fast_pattern");
            draft.hasFastPattern = true;
        }
        if (isModifier()) {
            modifiers.add(buffer);
        }
        modifiers.add(0, (find.negated() ? "!\"" : "\"") + find.bytes() + '"');
        draft.add("content", String.join(draft.isSnort3() ? "," : "; ", modifiers));
        if (find.endsWith()) {
            if (find.negated()) {
                throw draft.refuse("a negated content at the end of its buffer");
            }
            draft.add("isdataat", "!0,relative");
        }
    }

    private static void bound(String name, @Nullable Operand operand, List<String> modifiers) {
        if (operand != null) {
            modifiers.add(name + text(operand));
        }
    }

    private void regex(Step.FindRegex find) throws Inexpressible {
        if (!find.captures().isEmpty()) {
            throw draft.refuse("a captured group");
        }
        StringBuilder text = new StringBuilder(find.negated() ? "!\"/" : "\"/");
        boolean escaped = false;
        for (char c : find.regex().pattern().toCharArray()) {
            text.append(!escaped && (c == ';' || c == '"') ? "\\" : "").append(c);
            escaped = !escaped && c == '\\';
        }
        text.append('/');
        for (RegexText.Flag flag : RegexText.Flag.values()) {
            text.append(find.regex().has(flag) ? String.valueOf(FLAG_LETTERS.charAt(flag.ordinal())) : "");
        }
        text.append(find.relative() ? "R" : "").append(isModifier() ? SnortParser.regexLetter(buffer) : "");
        draft.add("pcre", text.append('"'));
    }

    private void length(NumberTest test) throws Inexpressible {
        if (draft.dialect != Dialect.SNORT2) {
            String keyword = draft.isSnort3() ? "bufferlen" : buffer.equals("pkt_data") ? "dsize" : "bsize";
            draft.add(keyword, TestWriter.comparison(keyword, test, draft));
        } else if (buffer.endsWith("uri")) {
            draft.add(
                    "urilen",
                    TestWriter.comparison("urilen", test, draft) + (buffer.equals("http_uri") ? ",norm" : ""));
        } else {
            throw draft.refuse("the length of " + buffer);
        }
    }

    /** Suricata's relative position is one more than Snort's. */
    private void dataAt(Step.DataAt step) throws Inexpressible {
        requireReachable(step.relative());
        int shift = (step.relative() && draft.isSuricata() ? 1 : 0) - (step.endCounts() ? 1 : 0);
        Operand position = step.position();
        if (position instanceof Operand.Constant constant) {
            position = new Operand.Constant(Math.max(0, constant.value() + shift));
        } else if (shift != 0) {
            draft.note("its isdataat with a variable is off by one byte");
        }
        draft.add("isdataat", (step.negated() ? "!" : "") + text(position) + (step.relative() ? ",relative" : ""));
    }

    private void base64(Step.DecodeBase64 decode) throws Inexpressible {
        requireReachable(decode.relative());
        String length = decode.length() == 0 ? "" : "bytes " + decode.length() + ",";
        draft.add("base64_decode", length + "offset " + decode.offset() + (decode.relative() ? ",relative" : ""));
        draft.add("base64_data");
        draft.hasFastPattern = true;
        new StepWriter(draft, "base64_data").write(decode.steps());
        draft.add("pkt_data");
    }

    private void other(Step step) throws Inexpressible {
        if (step instanceof Step.CompareNumber test) {
            boolean unequal = test.comparison() == Comparison.NOT_EQUAL;
            String operator = (test.negated() != unequal ? "!" : "")
                    + COMPARISONS.get(unequal ? 0 : test.comparison().ordinal());
            draft.add(
                    "byte_test", read(test.read(), "," + operator + "," + text(test.value()), "") + mask(test.read()));
        } else if (step instanceof Step.Jump jump) {
            draft.add("byte_jump", read(jump.read(), "", "") + jumpOptions(jump) + mask(jump.read()));
        } else if (step instanceof Step.ExtractNumber extract) {
            String align = extract.alignment() == 1 ? "" : ",align " + extract.alignment();
            draft.add(
                    "byte_extract",
                    read(extract.read(), "", "," + extract.variable())
                            + multiplier(extract.multiplier())
                            + align
                            + mask(extract.read()));
        } else if (step instanceof Step.ComputeNumber compute) {
            compute(compute);
        } else if (step instanceof Step.Asn1 asn1) {
            draft.add(
                    "asn1",
                    (asn1.bitstringOverflow() ? "bitstring_overflow," : "")
                            + (asn1.doubleOverflow() ? "double_overflow," : "")
                            + (asn1.oversizeLength() < 0 ? "" : "oversize_length " + asn1.oversizeLength() + ",")
                            + (asn1.relative() ? "relative_offset " : "absolute_offset ")
                            + asn1.offset());
        } else if (step instanceof Step.FtpBounce && !draft.isSnort3()) {
            draft.add("ftpbounce");
        } else {
            throw draft.refusePart(step);
        }
    }

    private void compute(Step.ComputeNumber step) throws Inexpressible {
        NumberRead read = step.read();
        requireReachable(read.relative());
        String format = format(read).replace(",little", ",endian little").replace("string,", "string ");
        draft.add(
                "byte_math",
                "bytes " + text(read.length()) + ",offset " + text(read.offset()) + ",oper "
                        + OPERATORS.get(step.operator().ordinal()) + ",rvalue " + text(step.operand()) + ",result "
                        + step.variable() + format + mask(read));
    }

    private static String jumpOptions(Step.Jump jump) {
        String origin =
                List.of("", ",from_beginning", ",from_end").get(jump.origin().ordinal());
        String post = jump.postOffset().equals(Operand.ZERO) ? "" : ",post_offset " + text(jump.postOffset());
        return multiplier(jump.multiplier()) + (jump.align() ? ",align" : "") + origin + post;
    }

    private String read(NumberRead read, String afterLength, String afterOffset) throws Inexpressible {
        requireReachable(read.relative());
        return text(read.length()) + afterLength + "," + text(read.offset()) + afterOffset + format(read);
    }

    private void requireReachable(boolean relative) throws Inexpressible {
        if (isModifier() && !relative) {
            throw draft.refuse("a position from the start of " + buffer);
        }
    }

    private static String format(NumberRead read) {
        return (read.relative() ? ",relative" : "")
                + switch (read.format()) {
                    case BIG_ENDIAN -> "";
                    case LITTLE_ENDIAN -> ",little";
                    case DCE -> ",dce";
                    case DECIMAL -> ",string,dec";
                    case HEXADECIMAL -> ",string,hex";
                    case OCTAL -> ",string,oct";
                    case PREFIXED -> ",string";
                };
    }

    private static String multiplier(long multiplier) {
        return multiplier == 1 ? "" : ",multiplier " + multiplier;
    }

    private static String mask(NumberRead read) {
        return read.mask() == 0 ? "" : ",bitmask 0x" + Long.toHexString(read.mask());
    }

    private static String text(Operand operand) {
        return operand instanceof Operand.Constant constant
                ? Long.toString(constant.value())
                : ((Operand.Variable) operand).name();
    }
}
