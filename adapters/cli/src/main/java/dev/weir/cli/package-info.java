/**
 * The {@code weir} command: it picks a subcommand, parses its flags and turns failures into one line and a status.
 *
 * <p>Each subcommand lives in a package below this one. Start at {@link dev.weir.cli.Commands}.
 */
@NullMarked
package dev.weir.cli;

import org.jspecify.annotations.NullMarked;
