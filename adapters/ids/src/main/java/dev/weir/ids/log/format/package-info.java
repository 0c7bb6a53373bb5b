/**
 * Small pieces of text that several logs share: times, protocol names and JSON.
 *
 * <p>Each follows what Suricata 8 prints, since readers parse by position. Start at {@link
 * dev.weir.ids.log.format.JsonRecordWriter}.
 */
@NullMarked
package dev.weir.ids.log.format;

import org.jspecify.annotations.NullMarked;
