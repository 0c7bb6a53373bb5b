package dev.weir.engine.app;

import dev.weir.engine.base.Direction;

/** The directions in which a buffer or field exists. */
public enum Sides {
    REQUEST,
    RESPONSE,
    BOTH;

    public boolean includes(Direction direction) {
        return this == BOTH || (this == REQUEST) == (direction == Direction.TO_SERVER);
    }
}
