/**
 * {@code weir convert}. Start at {@link dev.weir.cli.convert.ConvertCommand}.
 *
 * <p>Each rule that is read comes out once: converted, or as a comment.
 */
@NullMarked
package dev.weir.cli.convert;

import org.jspecify.annotations.NullMarked;
