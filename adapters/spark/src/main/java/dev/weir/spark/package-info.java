/**
 * The command that runs Weir's jobs on Apache Spark, locally or under {@code spark-submit}. Start at {@link
 * dev.weir.spark.SparkMain}. Bad input ends in one line, never a stack trace.
 */
@NullMarked
package dev.weir.spark;

import org.jspecify.annotations.NullMarked;
