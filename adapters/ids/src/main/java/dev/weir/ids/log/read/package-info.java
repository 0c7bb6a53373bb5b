/**
 * Reads alerts back from the logs of Weir, Suricata and Snort. Start at {@link dev.weir.ids.log.read.AlertLog}.
 *
 * <p>A line that is neither an alert nor known to be something else is counted, never passed over in silence.
 */
@NullMarked
package dev.weir.ids.log.read;

import org.jspecify.annotations.NullMarked;
