package dev.weir.model;

/** A direction within a flow, or no choice of one. */
public enum Side {
    EITHER,
    TO_SERVER,
    TO_CLIENT
}
