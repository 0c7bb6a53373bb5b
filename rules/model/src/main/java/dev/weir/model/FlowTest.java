package dev.weir.model;

/**
 * What a rule asks of the packet's place in its flow.
 *
 * @param side as written; a buffer that exists in one direction only narrows it further
 */
public record FlowTest(Side side, State state, Fragments fragments) {
    /** The rule says nothing about the flow, and can match a packet that has none. */
    public static final FlowTest NONE = new FlowTest(Side.EITHER, State.ANY, Fragments.ANY);

    /** Whether TCP has finished its handshake, or another transport has been seen both ways. */
    public enum State {
        ANY,
        ESTABLISHED,
        NOT_ESTABLISHED,
        /** Any state, said outright. */
        STATELESS
    }

    /** Whether the packet was put together from IP fragments. */
    public enum Fragments {
        ANY,
        REBUILT,
        NOT_REBUILT
    }
}
