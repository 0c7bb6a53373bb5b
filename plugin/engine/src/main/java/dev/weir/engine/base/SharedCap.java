package dev.weir.engine.base;

/** A cap that several owners share. Each may use what the others leave, and always an even share. */
public record SharedCap(long whole, int owners) {
    public long evenShare() {
        return Math.max(1, whole / owners);
    }

    public long shareBeside(long heldByOthers) {
        return Math.max(evenShare(), whole - heldByOthers);
    }
}
