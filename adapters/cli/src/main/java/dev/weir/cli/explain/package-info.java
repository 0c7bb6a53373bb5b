/**
 * {@code weir explain}: why a rule fired or did not, in plain words. Start at {@link dev.weir.cli.explain.Explainer}.
 *
 * <p>The count of alerts is that of a real run, and a setting is named as the remedy only if a run with it got
 * further.
 */
@NullMarked
package dev.weir.cli.explain;

import org.jspecify.annotations.NullMarked;
