/**
 * Scans one huge file on Spark, split by split, after ParaRegex. Start at {@link dev.weir.spark.scan.SplitScan}.
 *
 * <p>The matches are those of a sequential scan, however the file is split.
 */
@NullMarked
package dev.weir.spark.scan;

import org.jspecify.annotations.NullMarked;
