/**
 * What a long-running Unix process needs and Java lacks: signals, detaching, a pid file, and giving up root.
 *
 * <p>Nothing here knows the engine, and a plain replay loads none of it. Start at {@link dev.weir.cli.process.Daemon}.
 */
@NullMarked
package dev.weir.cli.process;

import org.jspecify.annotations.NullMarked;
