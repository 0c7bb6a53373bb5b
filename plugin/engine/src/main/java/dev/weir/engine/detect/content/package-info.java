/**
 * Confirms a rule's steps on one buffer: contents, regexes, numbers and transforms.
 *
 * <p>Programs are immutable and shared; all that changes is in a thread's {@link
 * dev.weir.engine.detect.content.Workspace}. Start at {@link dev.weir.engine.detect.content.Program}.
 */
@NullMarked
package dev.weir.engine.detect.content;

import org.jspecify.annotations.NullMarked;
