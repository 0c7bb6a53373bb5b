/**
 * {@code weir scan}: the matcher alone, on files of any size. Memory is bounded, and the output is the same for any
 * number of threads. Start at {@link dev.weir.cli.scan.ScanCommand}.
 */
@NullMarked
package dev.weir.cli.scan;

import org.jspecify.annotations.NullMarked;
