/**
 * {@code weir snort}: Snort's flags, defaults and signals on the same engine. Start at {@link
 * dev.weir.cli.snort.SnortCommand}.
 *
 * <p>A flag is acted on, listed as not acted on, or refused.
 */
@NullMarked
package dev.weir.cli.snort;

import org.jspecify.annotations.NullMarked;
