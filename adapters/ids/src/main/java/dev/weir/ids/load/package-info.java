/**
 * Loads a run's rules from its settings and flags. Start at {@link dev.weir.ids.load.RuleLoader}.
 *
 * <p>Every rule in a file is accounted for: it is active, failed, inactive, skipped, or replaced by a later revision.
 */
@NullMarked
package dev.weir.ids.load;

import org.jspecify.annotations.NullMarked;
