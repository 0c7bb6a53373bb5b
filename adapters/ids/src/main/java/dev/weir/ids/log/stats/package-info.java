/**
 * The engine's counters, as a table in stats.log and as Prometheus metrics.
 *
 * <p>These alone among the logs follow the wall clock, not packet time. Start at {@link
 * dev.weir.ids.log.stats.StatsTimer}.
 */
@NullMarked
package dev.weir.ids.log.stats;

import org.jspecify.annotations.NullMarked;
