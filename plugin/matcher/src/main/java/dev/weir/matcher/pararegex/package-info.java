/**
 * Scans a block of input before the state at its start is known, so that threads can share one input: ParaRegex, after
 * Fu, Liu and Li. Start at {@link dev.weir.matcher.pararegex.UnitBlock}, which maps a block, and then
 * {@link dev.weir.matcher.pararegex.Reducer}, which takes the blocks in order.
 *
 * <p>The result is always that of a sequential scan. Where units do not merge, a block follows only the likeliest, and
 * a wrong guess costs one sequential scan of it.
 */
@NullMarked
package dev.weir.matcher.pararegex;

import org.jspecify.annotations.NullMarked;
