package dev.weir.cli.check;

import dev.weir.cli.replay.BitSetters;
import dev.weir.cli.replay.RuleWords;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.detect.content.Needle;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.NumberTest;
import dev.weir.model.Rule;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the parts of a rule that cannot hold together, beyond those for which its dialect refuses it. */
final class Contradictions {
    private Contradictions() {}

    static Optional<String> find(Rule rule) {
        return Stream.concat(
                        Stream.of(header(rule.header()), bits(rule), fields(rule)),
                        rule.inspections().stream().map(Contradictions::contents))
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

    private static Optional<String> contents(Inspection inspection) {
        List<Step.FindBytes> contents = inspection.steps().stream()
                .filter(Step.FindBytes.class::isInstance)
                .map(Step.FindBytes.class::cast)
                .toList();
        for (Step.FindBytes wanted : contents) {
            for (Step.FindBytes other : contents) {
                if (inspection.presence() == Inspection.Presence.REQUIRED
                        && !wanted.negated()
                        && forbids(other, wanted)) {
                    return Optional.of(RuleWords.step(wanted) + " is ruled out by " + RuleWords.step(other));
                }
            }
        }
        return Optional.empty();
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
}
