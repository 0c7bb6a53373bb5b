/**
 * Turns a rule of the model into checks that run on a packet or a transaction.
 *
 * <p>A rule is compiled the first time that it is a candidate, is immutable from then on, and reads the traffic only
 * through a {@link dev.weir.engine.detect.rule.Scene}. Start at {@link dev.weir.engine.detect.rule.CompiledRule}.
 */
@NullMarked
package dev.weir.engine.detect.rule;

import org.jspecify.annotations.NullMarked;
