package dev.weir.cli.check;

import dev.weir.cli.replay.BitSetters;
import dev.weir.cli.replay.RuleWords;
import dev.weir.cli.replay.Words;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.detect.content.Needle;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a rule that cannot hold together. */
final class Contradictions {
    private Contradictions() {}

    static Optional<String> find(Rule rule) {
        return Stream.concat(
                        Stream.of(header(rule.header()), bits(rule), fields(rule)),
                        rule.inspections().stream().map(inspection -> inspection(inspection, rule)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> header(Header header) {
        boolean portless = header.transport() != Header.ANY_TRANSPORT
                && !List.of(Header.TCP, Header.UDP, Header.SCTP).contains(header.transport());
        if (portless
                && !(header.sourcePorts().isAny() && header.destinationPorts().isAny())) {
            return Optional.of("it names ports, and its protocol has none");
        }
        return header.sources().isEmpty()
                        || header.destinations().isEmpty()
                        || header.sourcePorts().isEmpty()
                        || header.destinationPorts().isEmpty()
                ? Optional.of("a list of addresses or ports in its header is empty")
                : Optional.empty();
    }

    private static Optional<String> bits(Rule rule) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Bits bits
                    && bits.names().size() == 1
                    && rule.conditions().contains(new Condition.Bits(bits.scope(), bits.names(), !bits.set()))) {
                return Optional.of("it needs the " + BitSetters.describe(bits) + " to be both set and not set");
            }
        }
        return Optional.empty();
    }

    /** Ranges that do not overlap, on a field that has one value. */
    private static Optional<String> fields(Rule rule) {
        List<Condition.Field> earlier = new ArrayList<>();
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Field field && isSingle(field.name())) {
                for (Condition.Field other : earlier) {
                    if (other.name().equals(field.name())
                            && other.side() == field.side()
                            && (isBelow(other.test(), field.test()) || isBelow(field.test(), other.test()))) {
                        return Optional.of(
                                "it needs both " + RuleWords.condition(other) + " and " + RuleWords.condition(field));
                    }
                }
                earlier.add(field);
            }
        }
        return Optional.empty();
    }

    private static boolean isSingle(String name) {
        return Catalog.standard().rows(name).stream()
                .allMatch(row -> (row instanceof Row.PacketField packet && packet.shape() == Row.Shape.SINGLE)
                        || (row instanceof Row.Field field && field.shape() == Row.Shape.SINGLE));
    }

    private static boolean isBelow(NumberTest one, NumberTest other) {
        return one instanceof NumberTest.Range low
                && other instanceof NumberTest.Range high
                && Long.compareUnsigned(low.high(), high.low()) < 0;
    }

    private static Optional<String> inspection(Inspection inspection, Rule rule) {
        if (inspection.presence() != Inspection.Presence.REQUIRED) {
            return Optional.empty();
        }
        long longest = longest(inspection, rule);
        for (Step step : inspection.steps()) {
            if (step instanceof Step.FindBytes find && !find.negated()) {
                Optional<String> why = content(find, inspection, longest);
                if (why.isPresent()) {
                    return why.map(words -> RuleWords.step(find) + " " + words);
                }
            }
        }
        return Optional.empty();
    }

    /** The most bytes that the rule lets the buffer have. */
    private static long longest(Inspection inspection, Rule rule) {
        List<NumberTest> tests = new ArrayList<>();
        for (Step step : inspection.steps()) {
            if (step instanceof Step.Length length && !length.relative()) {
                tests.add(length.test());
            }
        }
        boolean ofPacket = inspection.buffer().equals(Inspection.PAYLOAD)
                && rule.header().payloadSource() == Header.PayloadSource.PACKET;
        for (Condition condition : rule.conditions()) {
            if (ofPacket
                    && condition instanceof Condition.Field field
                    && field.name().equals("dsize")) {
                tests.add(field.test());
            }
        }
        return tests.stream()
                .mapToLong(test ->
                        test instanceof NumberTest.Range range && range.high() >= 0 ? range.high() : Long.MAX_VALUE)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private static Optional<String> content(Step.FindBytes find, Inspection inspection, long longest) {
        int length = find.bytes().length();
        if (length + constant(find.offset(), 0) > longest) {
            return Optional.of("does not fit in the " + Words.count(longest, "byte") + " that the rule allows");
        } else if (length > Math.min(constant(find.depth(), length), constant(find.within(), length))) {
            return Optional.of("is longer than its window");
        }
        String text = new String(find.bytes().toArray(), StandardCharsets.ISO_8859_1);
        Transform last = inspection.transforms().isEmpty()
                ? null
                : inspection.transforms().get(inspection.transforms().size() - 1);
        if (last instanceof Transform.Plain plain && !canYield(plain, text, find.caseless())) {
            return Optional.of("cannot be in what " + plain.name().toLowerCase(Locale.ROOT) + " yields");
        }
        return inspection.steps().stream()
                .filter(step -> step instanceof Step.FindBytes other && forbids(other, find))
                .findFirst()
                .map(step -> "is ruled out by " + RuleWords.step(step));
    }

    private static boolean canYield(Transform.Plain transform, String text, boolean caseless) {
        return switch (transform) {
            case TO_LOWERCASE -> caseless || text.chars().noneMatch(c -> c >= 'A' && c <= 'Z');
            case TO_UPPERCASE -> caseless || text.chars().noneMatch(c -> c >= 'a' && c <= 'z');
            case STRIP_WHITESPACE -> !text.contains(" ");
            case COMPRESS_WHITESPACE -> !text.contains("  ");
            default -> true;
        };
    }

    /** Whether a negated content covers the whole buffer, and lies within whatever another content matches. */
    private static boolean forbids(Step.FindBytes negated, Step.FindBytes wanted) {
        boolean everywhere =
                !negated.relative() && negated.offset() == null && negated.depth() == null && !negated.endsWith();
        byte[] bytes = wanted.bytes().toArray();
        return negated.negated()
                && everywhere
                && (negated.caseless() || !wanted.caseless())
                && new Needle(negated.bytes().toArray(), negated.caseless()).find(bytes, 0, bytes.length) >= 0;
    }

    private static long constant(@Nullable Operand operand, long otherwise) {
        return operand instanceof Operand.Constant constant ? constant.value() : otherwise;
    }
}
