/**
 * What every subcommand shares: its contract, its streams and its way of failing.
 *
 * <p>Results go to standard output and everything else to standard error. Start at {@link dev.weir.cli.base.Command}.
 */
@NullMarked
package dev.weir.cli.base;

import org.jspecify.annotations.NullMarked;
