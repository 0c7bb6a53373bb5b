package dev.weir.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test within an {@link Inspection}. The cursor is the end of what the last step that moves it matched. When a
 * step fails, an earlier {@link FindBytes} or {@link FindRegex} on which it depends is tried at its later matches.
 */
public sealed interface Step {
    /**
     * Finds bytes within a window, and moves the cursor to their end. A negated step holds if they are not there, and
     * leaves the cursor alone. Bounds are as written, and null where they were not.
     *
     * <p>If the step is {@link #relative}, the window starts at {@code cursor + distance} and is {@code within} bytes
     * long, before it is cut to the buffer. Otherwise it starts at {@code offset} and is {@code depth} bytes long. A
     * step that has both kinds of bound keeps to both windows. The bytes must lie wholly in the window.
     *
     * @param endsWith only a match that ends where the buffer does counts
     * @param fastPattern the author's hint that these bytes are rare; it never changes what matches
     * @param rawBytes the author asked for undecoded data; the inspection's buffer already reflects that
     */
    record FindBytes(
            ByteString bytes,
            boolean negated,
            boolean caseless,
            @Nullable Operand offset,
            @Nullable Operand depth,
            @Nullable Operand distance,
            @Nullable Operand within,
            boolean endsWith,
            boolean fastPattern,
            boolean rawBytes)
            implements Step {
        public boolean relative() {
            return distance != null || within != null;
        }
    }

    /**
     * Finds a regex, and moves the cursor to the end of its match. A negated step holds if there is no match.
     *
     * @param relative the subject starts at the cursor, so that {@code ^} matches there and nothing looks behind it
     * @param captures where to store groups 1, 2 and so on, if the whole rule matches
     */
    record FindRegex(RegexText regex, boolean negated, boolean relative, List<Capture> captures) implements Step {
        public FindRegex {
            captures = List.copyOf(captures);
        }
    }

    /** The variable that takes one group of a regex. */
    record Capture(Store store, String name) {
        /** Where the variable lives. */
        public enum Store {
            FLOW,
            PACKET,
            /** In the alert's record. */
            ALERT,
            /** The group is the name of a packet variable, whose value is the next group. */
            PACKET_KEY,
            PACKET_VALUE
        }
    }

    /** Holds if {@code (number comparison value) != negated}. The cursor stays. */
    record CompareNumber(NumberRead read, Comparison comparison, boolean negated, Operand value) implements Step {}

    /**
     * Stores {@code number * multiplier} in a variable of the rule, and moves the cursor past the bytes read.
     *
     * @param alignment 1, or 2 or 4 to round the stored number up to a multiple of that
     */
    record ExtractNumber(NumberRead read, String variable, long multiplier, int alignment) implements Step {}

    /**
     * Stores {@code number operator operand} in a variable of the rule, and moves the cursor past the bytes read. The
     * read's mask applies to the result, not to the number. Division by zero fails the step.
     */
    record ComputeNumber(NumberRead read, Operator operator, Operand operand, String variable) implements Step {
        /** Unsigned 64-bit arithmetic. A left shift by 64 or more gives 0. */
        public enum Operator {
            ADD,
            SUBTRACT,
            MULTIPLY,
            DIVIDE,
            SHIFT_LEFT,
            SHIFT_RIGHT
        }
    }

    /**
     * Moves the cursor to {@code origin + number * multiplier + postOffset}, and fails if that is past the end.
     *
     * @param read may have a length of 0, which reads the number 0
     * @param align rounds {@code number * multiplier} up to a multiple of 4
     */
    record Jump(NumberRead read, long multiplier, boolean align, Origin origin, Operand postOffset) implements Step {
        /** What a jump is measured from. */
        public enum Origin {
            AFTER_NUMBER,
            BUFFER_START,
            BUFFER_END
        }
    }

    /**
     * Holds if {@code (position + (relative ? cursor : 0) < length + (endCounts ? 1 : 0)) != negated}.
     *
     * @param endCounts the place just after the last byte counts as data, as in Suricata's relative isdataat
     */
    record DataAt(Operand position, boolean relative, boolean endCounts, boolean negated) implements Step {}

    /** Tests the buffer's length or, if {@code relative}, how much of it lies after the cursor. */
    record Length(NumberTest test, boolean relative) implements Step {}

    /**
     * Decodes base64 up to the first byte outside its alphabet, and fails if that yields nothing. The inspection's
     * later steps go on in the outer buffer; {@code steps} must hold on the decoded bytes, with a cursor of their own.
     *
     * @param length how many bytes to decode, or 0 for all
     */
    record DecodeBase64(int offset, int length, boolean relative, List<Step> steps) implements Step {
        public DecodeBase64 {
            steps = List.copyOf(steps);
        }
    }

    /** Looks the whole buffer up in a set. The cursor stays. */
    record LookUp(Dataset dataset, Operation operation) implements Step {
        public boolean changesSet() {
            return operation == Operation.SET || operation == Operation.UNSET;
        }

        /** The member of the alert's context that takes what the set knows of the value, or empty. */
        public String contextKey() {
            return dataset.options().getOrDefault("context_key", "");
        }

        /** What is asked of the set. */
        public enum Operation {
            IS_SET,
            IS_NOT_SET,
            /** Holds if the buffer is not there, and adds it if the whole rule matches. */
            SET,
            /** Holds if the buffer is there, and removes it if the whole rule matches. */
            UNSET
        }
    }

    /** Holds if the whole buffer is in the set, with a reputation that passes the test. */
    record LookUpReputation(Dataset dataset, NumberTest test) implements Step {}

    /**
     * Tests the Shannon entropy, in bits for each byte, of a part of the buffer. The cursor stays.
     *
     * @param length how many bytes to measure, or 0 for all
     * @param low the least entropy that holds, included; likewise {@code high}
     */
    record Entropy(int offset, int length, double low, double high, boolean negated) implements Step {}

    /**
     * Decodes ASN.1 at an offset, and holds if it has any of the chosen flaws.
     *
     * @param oversizeLength the length from which an element is a flaw, or -1 for no such test
     */
    record Asn1(int offset, boolean relative, boolean bitstringOverflow, boolean doubleOverflow, long oversizeLength)
            implements Step {}

    /** Holds if the buffer is an FTP PORT command that names an address other than its sender's. */
    record FtpBounce() implements Step {}

    /**
     * Holds if a BER element of a type starts at the cursor, and moves the cursor past it.
     *
     * @param enters the cursor moves to the element's content instead
     * @param optional an element of another type also holds, and the cursor stays
     */
    record BerElement(int type, boolean enters, boolean optional) implements Step {}
}
