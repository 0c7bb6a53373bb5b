/**
 * FREME: cuts patterns into segments that cannot blow an automaton up, and records in a relation table what must lie
 * between them. A pattern's chains match at exactly the end offsets at which the pattern does. Start at {@link
 * dev.weir.automata.freme.Cutter}, then read {@link dev.weir.automata.freme.RelationTable}.
 */
@NullMarked
package dev.weir.automata.freme;

import org.jspecify.annotations.NullMarked;
