/**
 * Made-up traffic for tests: frames with right checksums, whole conversations, and capture files.
 *
 * <p>Text stands for bytes, one for each character. Start at {@link dev.weir.engine.testkit.Traffic}.
 */
@NullMarked
package dev.weir.engine.testkit;

import org.jspecify.annotations.NullMarked;
