/**
 * Replays an archive of captures on Spark. Start at {@link dev.weir.spark.replay.ArchiveReplay}.
 *
 * <p>Files are cut into blocks by pair of hosts; each partition's blocks are merged in order and inspected; then each
 * rule's alerts are judged by its thresholds, in order. Every step is deterministic, so a lost task can be run again.
 */
@NullMarked
package dev.weir.spark.replay;

import org.jspecify.annotations.NullMarked;
