/**
 * Fuzzing of everything that Weir parses. A target may refuse an input with a message, but may not throw, hang or count
 * a fault. No target opens a socket or a log, or writes outside its scratch folder. Start at {@link dev.weir.fuzz.Fuzz}.
 */
@NullMarked
package dev.weir.fuzz;

import org.jspecify.annotations.NullMarked;
