/**
 * Runs a rule set on packets, streams and transactions, and yields alerts.
 *
 * <p>The index names candidates, and only those are confirmed. A {@link dev.weir.engine.detect.Ruleset} is shared;
 * each worker has its own {@link dev.weir.engine.detect.Detector}, where to start reading.
 */
@NullMarked
package dev.weir.engine.detect;

import org.jspecify.annotations.NullMarked;
