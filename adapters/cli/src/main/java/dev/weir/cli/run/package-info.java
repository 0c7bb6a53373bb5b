/**
 * The main command: Suricata's flags, and the assembly of one run from configuration, rules, a source and logs.
 *
 * <p>Everything that can be refused is refused before a log is touched. Start at {@link dev.weir.cli.run.RunCommand}.
 */
@NullMarked
package dev.weir.cli.run;

import org.jspecify.annotations.NullMarked;
