package dev.weir.engine.detect.rule;

import dev.weir.engine.detect.content.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * One buffer under one list of transforms. All rules that inspect it share its bytes, which are made once.
 *
 * @param source the slot that holds the bytes before the last transform; null, like {@code rewriter}, if there is none
 */
public record BufferSlot(
        int id, @Nullable BufferSlot source, @Nullable Rewriter rewriter) {}
