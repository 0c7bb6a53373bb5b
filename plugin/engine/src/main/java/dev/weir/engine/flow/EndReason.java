package dev.weir.engine.flow;

/** Why a flow left its table; in lower case, the {@code reason} of a flow record. */
public enum EndReason {
    TIMEOUT,
    /** The table was full. */
    FORCED,
    SHUTDOWN,
    /** A new connection took over the same addresses and ports. */
    TCP_REUSE
}
