/**
 * {@code weir diff}: compares two alert logs by rule and flow. Start at {@link dev.weir.cli.diff.DiffCommand}.
 *
 * <p>Only what every format holds is compared, so the same alerts compare equal in any two formats.
 */
@NullMarked
package dev.weir.cli.diff;

import org.jspecify.annotations.NullMarked;
