/**
 * Suricata's logs, opened from the {@code outputs} list of the configuration.
 *
 * <p>Members, their order and their spelling follow Suricata 8, since other tools parse them. Start at {@link
 * dev.weir.ids.log.Logs}.
 */
@NullMarked
package dev.weir.ids.log;

import org.jspecify.annotations.NullMarked;
