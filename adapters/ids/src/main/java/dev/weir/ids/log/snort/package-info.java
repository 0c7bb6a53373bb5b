/**
 * Snort's logs: its five forms of alert text, and unified2. Start at {@link dev.weir.ids.log.snort.SnortLogs}.
 *
 * <p>Text from a rule stays on its line and inside its field.
 */
@NullMarked
package dev.weir.ids.log.snort;

import org.jspecify.annotations.NullMarked;
