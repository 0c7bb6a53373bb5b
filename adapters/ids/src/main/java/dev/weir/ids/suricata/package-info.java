/**
 * Suricata 8's rule dialect. Start at {@link dev.weir.ids.suricata.SuricataParser}; the spellings are the rows of
 * {@code keywords.txt} and of the engine's catalogue.
 *
 * <p>Each option is read into a draft of the rule by the reader for its kind. No option is ever passed over: it adds to
 * the rule, or the rule is refused, or the rule is not active for a named reason.
 */
@NullMarked
package dev.weir.ids.suricata;

import org.jspecify.annotations.NullMarked;
