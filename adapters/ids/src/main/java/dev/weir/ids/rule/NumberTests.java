package dev.weir.ids.rule;

import dev.weir.model.Comparison;
import dev.weir.model.NumberTest;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads comparisons, such as {@code >=5}, {@code 10<>20}, {@code !query} and {@code &0xc0=0x80}. */
public final class NumberTests {
    /** The largest unsigned number. */
    public static final long NO_LIMIT = -1;

    private static final int BITS_PER_SIZE_UNIT = 10;

    private NumberTests() {}

    public static NumberTest parse(Span text, long max) throws SyntaxException {
        return parse(text, max, Map.of());
    }

    /**
     * Reads a test. A range leaves out both of its ends.
     *
     * @param max the largest value that the tested number can have, unsigned
     * @param symbols names that may stand for values, in any case
     */
    public static NumberTest parse(Span text, long max, Map<String, Long> symbols) throws SyntaxException {
        Long symbol = symbol(text, symbols);
        if (symbol != null) {
            return NumberTest.equalTo(symbol);
        }
        if (text.at(0) == '!') {
            Span rest = text.from(1);
            if (rest.at(0) == '!') {
                throw rest.expected("a number");
            }
            return new NumberTest.Not(parse(rest, max, symbols));
        }
        if (text.at(0) == '&') {
            return masked(text.from(1), max, symbols);
        }
        if (text.at(0) == '<' || text.at(0) == '>' || text.at(0) == '=') {
            int length = text.at(1) == '=' ? 2 : 1;
            return compare(text.part(0, length), value(text.from(length), max, symbols), max);
        }
        int dash = text.indexOf('-', 1);
        int angle = text.indexOf('<', 1);
        if (angle > 0 && text.at(angle + 1) == '>') {
            return between(text.part(0, angle), text.from(angle + 2), max);
        }
        return dash > 0 && text.startsWithNumber()
                ? between(text.part(0, dash), text.from(dash + 1), max)
                : NumberTest.equalTo(value(text, max, symbols));
    }

    /** The test that an operator and a value stand for. */
    public static NumberTest compare(Span operator, long value, long max) throws SyntaxException {
        Comparison comparison = comparison(operator);
        if ((comparison == Comparison.LESS && value == 0) || (comparison == Comparison.GREATER && value == max)) {
            throw operator.error("no value can pass this test");
        }
        return switch (comparison) {
            case LESS -> new NumberTest.Range(0, value - 1);
            case LESS_OR_EQUAL -> new NumberTest.Range(0, value);
            case GREATER -> new NumberTest.Range(value + 1, NO_LIMIT);
            case GREATER_OR_EQUAL -> new NumberTest.Range(value, NO_LIMIT);
            case NOT_EQUAL -> new NumberTest.Not(NumberTest.equalTo(value));
            default -> NumberTest.equalTo(value);
        };
    }

    public static Comparison comparison(Span operator) throws SyntaxException {
        return switch (operator.text()) {
            case "=", "==" -> Comparison.EQUAL;
            case "!=" -> Comparison.NOT_EQUAL;
            case "<" -> Comparison.LESS;
            case "<=" -> Comparison.LESS_OR_EQUAL;
            case ">" -> Comparison.GREATER;
            case ">=" -> Comparison.GREATER_OR_EQUAL;
            default -> throw operator.expected("one of =, !=, <, <=, >, >=");
        };
    }

    /** Reads names of bits, each of which must be set or, after a {@code !}, clear. */
    public static NumberTest bits(Span text, Map<String, Long> symbols) throws SyntaxException {
        long mask = 0;
        long bits = 0;
        for (Span part : text.split(',')) {
            boolean clear = part.at(0) == '!';
            long bit = value(clear ? part.from(1) : part, NO_LIMIT, symbols);
            mask |= bit;
            bits |= clear ? 0 : bit;
        }
        return new NumberTest.Masked(mask, bits);
    }

    private static NumberTest masked(Span text, long max, Map<String, Long> symbols) throws SyntaxException {
        Span mask = text.before('=');
        boolean negated = mask.at(mask.length() - 1) == '!';
        NumberTest test = new NumberTest.Masked(
                value(negated ? mask.before('!') : mask, max, symbols), value(text.after('='), max, symbols));
        return negated ? new NumberTest.Not(test) : test;
    }

    private static NumberTest between(Span lower, Span upper, long max) throws SyntaxException {
        long low = value(lower, max, Map.of());
        long high = value(upper, max, Map.of());
        if (Long.compareUnsigned(low, high) >= 0 || high - low == 1) {
            throw lower.error("no value lies in this range, which leaves out both of its ends");
        }
        return new NumberTest.Range(low + 1, high - 1);
    }

    private static long value(Span text, long max, Map<String, Long> symbols) throws SyntaxException {
        Long symbol = symbol(text, symbols);
        if (symbol != null) {
            return symbol;
        }
        if (!symbols.isEmpty() && !text.startsWithNumber()) {
            throw text.unknown("value", symbols.keySet());
        }
        long value = sized(text);
        if (Long.compareUnsigned(value, max) > 0) {
            throw text.error(text.quoted() + " is out of range: expected 0 to " + max);
        }
        return value;
    }

    /** Reads a number that may end in a unit such as {@code kb} or {@code MiB}. */
    public static long sized(Span text) throws SyntaxException {
        int digits = 0;
        while (Character.isDigit(text.at(digits))) {
            digits++;
        }
        int unit = "kmg".indexOf(Character.toLowerCase(text.at(digits)));
        if (unit < 0 || !(text.from(digits + 1).is("b") || text.from(digits + 1).is("ib"))) {
            return text.unsigned(false);
        }
        int shift = BITS_PER_SIZE_UNIT * (unit + 1);
        return text.part(0, digits).number(0, Long.MAX_VALUE >> shift) << shift;
    }

    private static @Nullable Long symbol(Span text, Map<String, Long> symbols) {
        if (!symbols.isEmpty()) {
            for (Map.Entry<String, Long> symbol : symbols.entrySet()) {
                if (text.is(symbol.getKey())) {
                    return symbol.getValue();
                }
            }
        }
        return null;
    }
}
