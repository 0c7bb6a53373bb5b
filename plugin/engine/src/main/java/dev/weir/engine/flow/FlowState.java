package dev.weir.engine.flow;

/** How far a flow has come, which decides how long it may stay silent. */
public enum FlowState {
    NEW,
    ESTABLISHED,
    CLOSED,
    BYPASSED
}
