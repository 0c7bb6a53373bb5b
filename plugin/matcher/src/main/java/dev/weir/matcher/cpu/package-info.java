/**
 * The CPU backend. Input is scanned as blocks, in two stages. {@code BlockFinder} finds the segments that begin inside
 * a block; it needs no state, so any thread may run it on any block. {@code BlockJoiner} then takes the blocks in
 * order, adds the segments that began earlier, and has {@code Relations} apply the relation table. Start at {@code
 * CpuScanner}.
 *
 * <p>Each stage, and each link, reads a byte a bounded number of times, so time is linear in the input.
 */
@NullMarked
package dev.weir.matcher.cpu;

import org.jspecify.annotations.NullMarked;
