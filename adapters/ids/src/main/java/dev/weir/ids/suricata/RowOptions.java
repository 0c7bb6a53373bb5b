package dev.weir.ids.suricata;

import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.ids.rule.NumberTests;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.rule.ThresholdSyntax;
import dev.weir.model.Condition;
import dev.weir.model.NumberTest;
import dev.weir.model.Side;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a keyword that is a row of the catalogue: a sticky buffer, a field, or a test with a syntax of its own. */
final class RowOptions {
    private static final int MAX_BYTE = 0xFF;
    private static final int MAX_SHORT = 0xFFFF;

    private RowOptions() {}

    static void read(String name, RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        if (name.equals("dsize")) {
            rule.once(name, option.name());
        }
        Row row = rule.needs.use(name, option.name());
        if (row instanceof Row.Field field) {
            rule.conditions.add(field(row, field.shape(), field.symbols(), option, rule));
        } else if (row instanceof Row.PacketField field) {
            Condition test = field(row, field.shape(), field.symbols(), option, rule);
            rule.conditions.add(test);
            if (name.equals("dsize") && test instanceof Condition.Field size && size.test() instanceof NumberTest.Not) {
                // In Suricata, "any size but this one" still asks for a payload.
                rule.conditions.add(new Condition.Field(name, new NumberTest.Range(1, NumberTests.NO_LIMIT)));
            }
        } else if (row instanceof Row.Test test) {
            rule.conditions.add(test(test, option.value()));
        } else {
            if (!(row instanceof Row.Buffer buffer && buffer.sides() == Sides.BOTH) && side(option.value()) == null) {
                option.requireNoValue();
            }
            rule.inspections.selectBuffer(row, forcedSide(option.value(), rule), option.name());
        }
    }

    static Condition test(Row.Test test, Span value) throws SyntaxException {
        String argument = TextFile.readable(value.text());
        try {
            test.parser().parse(argument);
        } catch (IllegalArgumentException e) {
            throw value.error(test.name() + ": " + e.getMessage());
        }
        return new Condition.Named(test.name(), argument);
    }

    private static @Nullable Side side(Span word) {
        return word.is("to_server") ? Side.TO_SERVER : word.is("to_client") ? Side.TO_CLIENT : null;
    }

    /** Reads the direction that a buffer or field of both directions may name. */
    private static Side forcedSide(Span word, RuleDraft rule) throws SyntaxException {
        if (word.isEmpty()) {
            return Side.EITHER;
        }
        Side side = side(word);
        if (side == null) {
            throw word.expected("to_server, to_client or nothing");
        }
        rule.needs.side(side, word);
        return side;
    }

    /** Reads {@code [direction,] test [, any | all | index]}, or a list of bits. */
    private static Condition field(
            Row row, Row.Shape shape, Map<String, Long> symbols, RuleParts.Option option, RuleDraft rule)
            throws SyntaxException {
        Span value = option.required().unquoted();
        Side side = Side.EITHER;
        if (side(value.before(',')) != null) {
            side = forcedSide(value.before(','), rule);
            value = value.after(',');
        }
        if (row.name().endsWith("flags") && !symbols.isEmpty() && !value.startsWithNumber() && value.at(0) != '&') {
            return new Condition.Field(row.name(), NumberTests.bits(value, symbols), Condition.Quantifier.ANY, 0, side);
        }
        Span which = shape == Row.Shape.LIST ? value.after(',') : value.part(0, 0);
        NumberTest test = NumberTests.parse(which.isEmpty() ? value : value.before(','), limit(row.name()), symbols);
        if (which.startsWithNumber()) {
            int index = (int) which.number(-MAX_SHORT, MAX_SHORT);
            return new Condition.Field(row.name(), test, Condition.Quantifier.AT, index, side);
        }
        boolean all = !which.isEmpty() && which.choice("any", "all") == 1;
        return new Condition.Field(
                row.name(), test, all ? Condition.Quantifier.ALL : Condition.Quantifier.ANY, 0, side);
    }

    /** The width of the header fields, past which a number is surely a mistake. */
    private static long limit(String name) {
        return switch (name) {
            case "ttl", "itype", "icode", "tcp.wscale" -> MAX_BYTE;
            case "dsize", "id", "icmp_id", "icmp_seq", "tcp.window", "tcp.mss", "fragoffset", "vlan.id" -> MAX_SHORT;
            case "tcp.seq", "tcp.ack" -> ThresholdSyntax.MAX_COUNT;
            default -> NumberTests.NO_LIMIT;
        };
    }
}
