/**
 * Snort's configuration, turned into the engine's settings. Start at {@link dev.weir.ids.config.snort.SnortConfig}.
 *
 * <p>Whatever is read but not acted on is noted, so that it can be listed once. Lua code can read files and the
 * environment, and nothing else.
 */
@NullMarked
package dev.weir.ids.config.snort;

import org.jspecify.annotations.NullMarked;
