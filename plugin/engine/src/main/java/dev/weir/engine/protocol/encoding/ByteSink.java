package dev.weir.engine.protocol.encoding;

/** Receives bytes that are valid only during the call. */
public interface ByteSink {
    /** Returns whether more bytes are wanted. */
    boolean accept(byte[] data, int from, int to);
}
