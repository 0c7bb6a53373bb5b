package dev.weir.engine.base;

/** The way that bytes travel within a flow. */
public enum Direction {
    TO_SERVER,
    TO_CLIENT;

    public Direction opposite() {
        return this == TO_SERVER ? TO_CLIENT : TO_SERVER;
    }
}
