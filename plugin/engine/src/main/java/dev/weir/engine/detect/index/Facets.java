package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.engine.detect.rule.HeaderTest;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.PortSet;
import dev.weir.model.Rule;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What a rule asks of each property that the sieve knows. A test may allow too much, but never too little. */
final class Facets {
    static final int APPLICATIONS = 256;
    /** Payloads of this size or more share a row, which every rule allows. */
    static final int LARGE_SIZE = 1500;

    // The flags of a packet's standing.
    static final int PAYLOAD = 1;
    static final int ADDED_TO_STREAM = 1 << 1;
    static final int STREAM = 1 << 2;
    static final int ESTABLISHED = 1 << 3;
    static final int FIRST = 1 << 4;
    static final int EVENTS = 1 << 5;
    static final int RECOGNISED = 1 << 6;
    static final int STANDINGS = 1 << 7;

    private static final int MOST_NARROW_PORTS = 200;

    private Facets() {}

    /** Whether the sieve alone keeps the rule away from most traffic. */
    static boolean narrow(Rule rule) {
        return isNarrow(rule.header().sourcePorts())
                || isNarrow(rule.header().destinationPorts())
                || !Pins.pinnedContents(rule).isEmpty();
    }

    private static boolean isNarrow(PortSet ports) {
        int count = 0;
        for (int range = 0; range < ports.rangeCount(); range++) {
            count += ports.last(range) - ports.first(range) + 1;
        }
        // Much of all traffic is on the web's ports.
        return count <= MOST_NARROW_PORTS && !ports.contains(80) && !ports.contains(443);
    }

    static IntPredicate standing(CompiledRule compiled) {
        Header.PayloadSource source = compiled.rule().header().payloadSource();
        int needs =
                switch (compiled.subject()) {
                    case ADDRESSES -> FIRST;
                    case RECOGNITION -> RECOGNISED;
                    default -> HeaderTest.seesEvents(compiled.rule()) ? EVENTS : 0;
                };
        return standing -> (standing & needs) == needs
                && compiled.header().allowsState((standing & ESTABLISHED) != 0)
                && (!compiled.inspectsPayload() || hasPayload(source, standing));
    }

    private static boolean hasPayload(Header.PayloadSource source, int standing) {
        if (source != Header.PayloadSource.PACKET && (standing & STREAM) != 0) {
            return true;
        }
        boolean seenInStream = source == Header.PayloadSource.STREAM && (standing & ADDED_TO_STREAM) != 0;
        return (standing & PAYLOAD) != 0 && !seenInStream;
    }

    /** Tests a packet's source port, or else its destination port. */
    static @Nullable IntPredicate port(Rule rule, boolean source) {
        Header header = rule.header();
        PortSet ports = source ? header.sourcePorts() : header.destinationPorts();
        PortSet reversed = source ? header.destinationPorts() : header.sourcePorts();
        if (ports.isAny()
                || (header.applicationMatch() != Header.ApplicationMatch.WITH_PORTS
                        && !header.applications().isEmpty())) {
            return null;
        }
        boolean oneWay = header.orientation() == Header.Orientation.ONE_WAY;
        return port -> ports.contains(port) || (!oneWay && reversed.contains(port));
    }

    /** Tests a packet field that has one value. Every rule allows the value {@code unknown}. */
    static @Nullable IntPredicate field(Rule rule, String name, int unknown) {
        for (Condition condition : rule.conditions()) {
            if (condition instanceof Condition.Field field && field.name().equals(name)) {
                return value -> value == unknown || field.test().holds(value);
            }
        }
        return null;
    }

    /** Protocols are told apart by a hash of their names; two that share one only let more rules through. */
    static @Nullable IntPredicate application(CompiledRule compiled) {
        Header header = compiled.rule().header();
        if (header.applications().isEmpty() || header.applicationMatch() != Header.ApplicationMatch.WITH_PORTS) {
            return null;
        }
        BitSet hashes = new BitSet();
        compiled.header().applications().forEach(name -> hashes.set(applicationKind(name)));
        return hashes::get;
    }

    static int applicationKind(String protocol) {
        return protocol.hashCode() & APPLICATIONS - 1;
    }
}
