package dev.weir.engine.stream;

import dev.weir.engine.flow.FlowState;

/** The state of a connection as a bystander sees it; in lower case, the {@code state} of a flow record. */
public enum TcpState {
    SYN_SENT(FlowState.NEW),
    SYN_RECV(FlowState.NEW),
    ESTABLISHED(FlowState.ESTABLISHED),
    /** The server has sent the first FIN. */
    FIN_WAIT1(FlowState.ESTABLISHED),
    FIN_WAIT2(FlowState.ESTABLISHED),
    TIME_WAIT(FlowState.CLOSED),
    LAST_ACK(FlowState.CLOSED),
    /** The client has sent the first FIN. */
    CLOSE_WAIT(FlowState.ESTABLISHED),
    CLOSING(FlowState.ESTABLISHED),
    CLOSED(FlowState.CLOSED);

    final FlowState flowState;

    TcpState(FlowState flowState) {
        this.flowState = flowState;
    }

    public boolean isPastHandshake() {
        return flowState != FlowState.NEW;
    }

    /** Whether the connection is so near its end that data is inspected at once, and its ports may be used again. */
    boolean isWindingUp() {
        return compareTo(LAST_ACK) >= 0;
    }
}
