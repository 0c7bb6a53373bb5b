/**
 * The {@code weir compile} command: builds tables and says what they cost. Start at
 * {@link dev.weir.cli.compile.CompileCommand}.
 *
 * <p>It compiles exactly as a scan with the same flags does, so its figures are that scan's.
 */
@NullMarked
package dev.weir.cli.compile;

import org.jspecify.annotations.NullMarked;
