package dev.weir.engine.stream;

/** Looks at the unbroken runs of a stream's bytes. */
@FunctionalInterface
public interface BlockVisitor {
    /**
     * Looks at one block.
     *
     * @param offset where {@code data[from]} stands in the stream
     * @return true to stop, without seeing later blocks
     */
    boolean visit(byte[] data, int from, int to, long offset);
}
