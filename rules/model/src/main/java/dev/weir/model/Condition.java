package dev.weir.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test that needs no cursor and changes nothing. */
public sealed interface Condition {
    /**
     * Tests a number that the engine knows by name, such as {@code ttl} or {@code dns.rcode}. It fails if the packet
     * or transaction has no such field, even when the test is a negation.
     *
     * @param index for {@link Quantifier#AT}, which value to test: from 0, or from the end if negative
     * @param side which direction's field is meant, in a rule that spans a transaction
     */
    record Field(String name, NumberTest test, Quantifier quantifier, int index, Side side) implements Condition {
        public Field(String name, NumberTest test) {
            this(name, test, Quantifier.ANY, 0, Side.EITHER);
        }
    }

    /** A test whose argument has a syntax of one protocol's own, which that protocol reads. */
    record Named(String name, String argument) implements Condition {}

    /** Which values of a field that has several must pass. */
    enum Quantifier {
        ANY,
        /** All of them, and there is at least one. */
        ALL,
        AT
    }

    /** Holds if at least one of the named bits is in the wanted state. A flow bit fails where there is no flow. */
    record Bits(BitScope scope, List<String> names, boolean set) implements Condition {
        public Bits {
            names = List.copyOf(names);
        }
    }

    /**
     * Compares an unsigned 32-bit integer of the flow, and fails if it is not set.
     *
     * @param value a variable here is another integer of the flow, which counts as 0 if it is not set
     */
    record FlowInteger(String name, Comparison comparison, Operand value) implements Condition {}

    /** Holds if an integer of the flow is set, or is not. */
    record FlowIntegerSet(String name, boolean set) implements Condition {}

    /** Holds if a variable that a regex captured, for the flow or else for the packet, contains these bytes. */
    record TextVariable(boolean ofFlow, String name, ByteString bytes) implements Condition {}

    /**
     * Holds if the packet or transaction raised an event.
     *
     * @param name as in {@code decoder.ipv4.trunc_pkt}, {@code stream.3whs_wrong_seq} or {@code http.invalid_chunk}
     */
    record Event(String name) implements Condition {}

    /** Tests the flow's application protocol. Negated or not, it fails until detection has ended or failed. */
    record ApplicationProtocol(String protocol, boolean negated, Which which) implements Condition {
        /** Which of a flow's protocols is meant. */
        public enum Which {
            /** The one detected in the packet's own direction. */
            DIRECTION,
            TO_SERVER,
            TO_CLIENT,
            /** The one detected in either direction. */
            EITHER,
            /** The flow's present protocol. */
            FINAL,
            /** The one before an upgrade, such as STARTTLS. */
            ORIGINAL
        }
    }

    /**
     * Tests the score of an address in a reputation category.
     *
     * @param test null to ask that the address have no score; otherwise an address with no score fails
     */
    record Reputation(Ends ends, String category, @Nullable NumberTest test) implements Condition {}

    /** Holds if an address is in one of the countries, by ISO code, or in none of them if negated. */
    record Country(Ends ends, List<String> codes, boolean negated) implements Condition {
        public Country {
            codes = List.copyOf(codes);
        }
    }

    /** Which of a packet's addresses must pass a test. */
    enum Ends {
        SOURCE,
        DESTINATION,
        EITHER,
        BOTH
    }

    /** At least one of the fields passes. They all belong to the packet, or all to one protocol. */
    record AnyField(List<Field> fields) implements Condition {
        public AnyField {
            fields = List.copyOf(fields);
        }
    }
}
