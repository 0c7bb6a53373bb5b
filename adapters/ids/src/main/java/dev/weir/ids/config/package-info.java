/**
 * Reads the files that configure a run: suricata.yaml, the class types, the reference systems and threshold.config.
 * Start at {@link dev.weir.ids.config.YamlSettings}.
 *
 * <p>Every value remembers where it was set. A key that nothing reads is not an error.
 */
@NullMarked
package dev.weir.ids.config;

import org.jspecify.annotations.NullMarked;
