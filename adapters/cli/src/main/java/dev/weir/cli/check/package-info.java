/**
 * {@code weir check}: finds faults in rules without any traffic. Start at {@link dev.weir.cli.check.Linter}.
 *
 * <p>A rule is said never to match only where that is certain.
 */
@NullMarked
package dev.weir.cli.check;

import org.jspecify.annotations.NullMarked;
