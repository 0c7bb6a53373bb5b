/**
 * Finds the few rules that could match a packet or a transaction, so that the rest never run.
 *
 * <p>A false candidate costs time; a missed one loses an alert. The index is flat tables of rule numbers, which can be
 * stored and read back without the rules. Start at {@link dev.weir.engine.detect.index.RuleIndexer}.
 */
@NullMarked
package dev.weir.engine.detect.index;

import org.jspecify.annotations.NullMarked;
