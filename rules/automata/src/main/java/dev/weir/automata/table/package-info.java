/**
 * Flat arrays: growing them while compiling, and saving and loading them as bulk copies. What {@link
 * dev.weir.automata.table.TableWriter} writes, {@link dev.weir.automata.table.TableReader} reads in the same order.
 */
@NullMarked
package dev.weir.automata.table;

import org.jspecify.annotations.NullMarked;
