package dev.weir.engine.detect.content;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;

/** A compiled transform. */
@FunctionalInterface
public interface Rewriter {
    /** Appends the rewritten bytes to an empty builder, or returns false to leave the buffer as it is. */
    boolean rewrite(ByteView in, ByteBuilder out, Workspace work);
}
