/**
 * Holds what rules look up outside themselves: datasets, hash lists, address reputation and countries.
 *
 * <p>None of it is cached: files are read at each start and reload, and a rule whose data is missing is turned off. A
 * rule names files only inside the configured folders. Start at {@link dev.weir.engine.detect.intel.Intelligence}.
 */
@NullMarked
package dev.weir.engine.detect.intel;

import org.jspecify.annotations.NullMarked;
