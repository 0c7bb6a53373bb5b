package dev.weir.ids.rule;

import dev.weir.model.Comparison;
import dev.weir.model.NumberRead;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the steps that take a number from the buffer, and keeps track of one rule's variables. */
public final class NumberSteps {
    public static final int MAX_POSITION = 65_535;

    private static final int MAX_TEXT_LENGTH = 23;
    private static final int MOST_ARGUMENTS = 12;

    private static final String[] READ_OPTIONS = {"relative", "big", "little", "dce", "string", "hex", "dec", "oct"};
    private static final List<Step.ComputeNumber.Operator> OPERATORS = List.of(Step.ComputeNumber.Operator.values());

    private final List<String> variables = new ArrayList<>();

    /** A number within bounds, or a variable that an earlier step defined. */
    public Operand operand(Span text, long min, long max) throws SyntaxException {
        return text.startsWithNumber() ? new Operand.Constant(text.cNumber(min, max)) : variable(text);
    }

    private Operand variable(Span text) throws SyntaxException {
        if (!variables.contains(text.name("a number"))) {
            throw text.error(
                    text.quoted() + " is neither a number nor a variable that byte_extract or byte_math has set"
                            + Spelling.suggest(text.text(), variables));
        }
        return new Operand.Variable(text.name("a number"));
    }

    private String define(Span name) throws SyntaxException {
        String variable = name.name("the name of a variable");
        variables.add(variable);
        return variable;
    }

    /** Reads {@code isdataat}. With {@code endCounts}, a relative one takes the end of the buffer for data. */
    public Step.DataAt dataAt(RuleParts.Option option, boolean endCounts) throws SyntaxException {
        Span value = option.afterNegation();
        List<Span> parts = value.arguments(1, 3, "a position, then perhaps 'relative'");
        boolean relative =
                new NamedArguments(value, parts.subList(1, parts.size()), "relative", "rawbytes").has("relative");
        Operand position = operand(parts.get(0), 0, MAX_POSITION);
        return new Step.DataAt(position, relative, relative && endCounts, option.isNegated());
    }

    /** Reads the arguments of {@code byte_test}. */
    public Step.CompareNumber compare(Span text) throws SyntaxException {
        List<Span> parts = text.arguments(4, MOST_ARGUMENTS, "bytes,operator,value,offset and options");
        NamedArguments options = options(text, parts, 4, "bitmask");
        boolean negated = parts.get(1).at(0) == '!';
        Span operator = negated ? parts.get(1).from(1) : parts.get(1);
        Comparison comparison =
                switch (operator.text()) {
                    case "" -> Comparison.EQUAL;
                    case "&" -> Comparison.SHARES_BITS;
                    case "^" -> Comparison.DIFFERS_IN_BITS;
                    default -> NumberTests.comparison(operator);
                };
        Span value = parts.get(2);
        return new Step.CompareNumber(
                read(parts.get(0), parts.get(3), options, format(options, NumberRead.Format.PREFIXED)),
                comparison,
                negated,
                value.startsWithNumber() ? new Operand.Constant(value.unsigned(true)) : variable(value));
    }

    /** Reads the arguments of {@code byte_extract}. */
    public Step.ExtractNumber extract(Span text) throws SyntaxException {
        List<Span> parts = text.arguments(3, MOST_ARGUMENTS, "bytes,offset,name and options");
        NamedArguments options = options(text, parts, 3, "multiplier", "align", "bitmask");
        NumberRead read = read(parts.get(0), parts.get(1), options, format(options, NumberRead.Format.DECIMAL));
        int alignment = options.has("align") ? 2 << options.get("align").choice("2", "4") : 1;
        return new Step.ExtractNumber(read, define(parts.get(2)), multiplier(options), alignment);
    }

    /** Reads the arguments of {@code byte_jump}. */
    public Step.Jump jump(Span text) throws SyntaxException {
        List<Span> parts = text.arguments(2, MOST_ARGUMENTS, "bytes,offset and options");
        NamedArguments options =
                options(text, parts, 2, "multiplier", "align", "bitmask", "from_beginning", "from_end", "post_offset");
        if (options.has("from_beginning") && options.has("from_end")) {
            throw text.error("a jump cannot be both from_beginning and from_end");
        }
        Step.Jump.Origin origin = options.has("from_end") ? Step.Jump.Origin.BUFFER_END : Step.Jump.Origin.AFTER_NUMBER;
        return new Step.Jump(
                read(parts.get(0), parts.get(1), options, format(options, NumberRead.Format.PREFIXED)),
                multiplier(options),
                options.has("align"),
                options.has("from_beginning") ? Step.Jump.Origin.BUFFER_START : origin,
                options.has("post_offset")
                        ? operand(options.get("post_offset"), -MAX_POSITION, MAX_POSITION)
                        : Operand.ZERO);
    }

    /** Reads the arguments of {@code byte_math}. */
    public Step.ComputeNumber compute(Span text) throws SyntaxException {
        NamedArguments options = new NamedArguments(
                text, "bytes", "offset", "oper", "rvalue", "result", "relative", "endian", "string", "dce", "bitmask");
        NumberRead.Format format = options.has("dce") ? NumberRead.Format.DCE : NumberRead.Format.BIG_ENDIAN;
        if (options.has("string")) {
            format = List.of(NumberRead.Format.HEXADECIMAL, NumberRead.Format.DECIMAL, NumberRead.Format.OCTAL)
                    .get(options.get("string").choice("hex", "dec", "oct"));
        } else if (options.has("endian")) {
            format = List.of(NumberRead.Format.BIG_ENDIAN, NumberRead.Format.LITTLE_ENDIAN, NumberRead.Format.DCE)
                    .get(options.get("endian").choice("big", "little", "dce"));
        }
        return new Step.ComputeNumber(
                read(options.get("bytes"), options.get("offset"), options, format),
                OPERATORS.get(options.get("oper").choice("+", "-", "*", "/", "<<", ">>")),
                operand(options.get("rvalue"), 0, ThresholdSyntax.MAX_COUNT),
                define(options.get("result")));
    }

    private static NamedArguments options(Span text, List<Span> parts, int from, String... more)
            throws SyntaxException {
        String[] names = Arrays.copyOf(READ_OPTIONS, READ_OPTIONS.length + more.length);
        System.arraycopy(more, 0, names, READ_OPTIONS.length, more.length);
        return new NamedArguments(text, parts.subList(from, parts.size()), names);
    }

    private static long multiplier(NamedArguments options) throws SyntaxException {
        return options.number("multiplier", 1, MAX_POSITION, 1);
    }

    private static NumberRead.Format format(NamedArguments options, NumberRead.Format plainText)
            throws SyntaxException {
        String base = options.has("hex") ? "hex" : options.has("oct") ? "oct" : "dec";
        if (options.has("string")) {
            return switch (options.has(base) ? base : "") {
                case "hex" -> NumberRead.Format.HEXADECIMAL;
                case "oct" -> NumberRead.Format.OCTAL;
                case "dec" -> NumberRead.Format.DECIMAL;
                default -> plainText;
            };
        }
        if (options.has(base)) {
            throw options.get(base).error("'" + base + "' only has a meaning along with 'string'");
        }
        if (options.has("dce")) {
            return NumberRead.Format.DCE;
        }
        return options.has("little") ? NumberRead.Format.LITTLE_ENDIAN : NumberRead.Format.BIG_ENDIAN;
    }

    private NumberRead read(Span length, Span offset, NamedArguments options, NumberRead.Format format)
            throws SyntaxException {
        return new NumberRead(
                operand(length, 0, format.isText() ? MAX_TEXT_LENGTH : Long.BYTES),
                operand(offset, Integer.MIN_VALUE, Integer.MAX_VALUE),
                options.has("relative"),
                format,
                options.number("bitmask", 0, ThresholdSyntax.MAX_COUNT, 0));
    }
}
