package dev.weir.model;

/** What a match changes, besides raising an alert. */
public sealed interface Effect {
    /**
     * Changes a named bit.
     *
     * @param expirySeconds how long a bit of a host or an address pair stays set; 0 in the other scopes
     */
    record ChangeBit(BitScope scope, String name, Change change, long expirySeconds) implements Effect {
        /** What becomes of the bit. */
        public enum Change {
            SET,
            UNSET,
            TOGGLE
        }
    }

    /**
     * Changes an unsigned 32-bit integer of the flow. One that is not set counts as 0.
     *
     * @param value a variable here is another integer of the flow
     */
    record ChangeFlowInteger(String name, Change change, Operand value) implements Effect {
        /** What is done with the value. */
        public enum Change {
            ASSIGN,
            ADD,
            SUBTRACT
        }
    }

    /** Logs the packets that follow, of the flow or of one host, until {@code count} units have passed. */
    record Tag(BitScope scope, long count, Unit unit) implements Effect {
        /** What a tag's life is measured in. */
        public enum Unit {
            PACKETS,
            SECONDS,
            BYTES
        }
    }

    /** Stops inspecting the flow. */
    record Bypass() implements Effect {}

    /** Keeps files on disk. With {@link Side#EITHER} and {@link Extent#FILE}, the file that matched. */
    record StoreFiles(Side side, Extent extent) implements Effect {
        /** Whose files are kept. */
        public enum Extent {
            FILE,
            TRANSACTION,
            FLOW
        }
    }

    /** Keeps the TLS certificate chain on disk. */
    record StoreCertificates() implements Effect {}

    /** Stops the protocol logs of the whole flow, or else of the transaction. */
    record DisableLogging(boolean wholeFlow) implements Effect {}
}
