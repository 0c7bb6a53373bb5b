package dev.weir.gpu.scan;

/**
 * The sizes that shape the work. None of them changes what matches.
 *
 * @param launchBytes the most input in one launch
 * @param leastDirectBytes a piece that comes outside a batch, and is shorter than this, is scanned on the CPU
 * @param slotBytes the device memory in which each scanner keeps its streams' states
 * @param leastListed how many hits, and how many matches, a launch has room for however short it is
 * @param mostListed the same, however dense the input has been
 */
public record WorkSizes(int launchBytes, int leastDirectBytes, int slotBytes, int leastListed, int mostListed) {
    public static final WorkSizes DEFAULT = new WorkSizes(2 << 20, 64 << 10, 16 << 20, 1 << 14, 1 << 23);
}
