/**
 * Runs Weir inside another program. Start at {@link dev.weir.embed.Engine}.
 *
 * <p>This package is offered API: its signatures name no other type of Weir, and later releases keep them. It starts
 * no thread, reads no file and sets up no logging unless a call says so.
 */
@NullMarked
package dev.weir.embed;

import org.jspecify.annotations.NullMarked;
