/**
 * The rule dialects of Snort 2 and Snort 3. Start at {@link dev.weir.ids.snort.SnortParser}; the spellings are the rows
 * of {@code keywords.txt}.
 *
 * <p>Whatever Snort does differently is settled here, as values of the model: the engine never asks where a rule came
 * from. No option is passed over: it adds to the rule, or the rule is refused, or it is not active for a named reason.
 */
@NullMarked
package dev.weir.ids.snort;

import org.jspecify.annotations.NullMarked;
