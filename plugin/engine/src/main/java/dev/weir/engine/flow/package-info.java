/**
 * Groups packets into flows and ends the flows that fall silent.
 *
 * <p>A table belongs to one thread. Short of its memory cap, what happens to a flow depends on packet time alone, and
 * never on which other flows share its table. Start at {@link dev.weir.engine.flow.FlowTable}.
 */
@NullMarked
package dev.weir.engine.flow;

import org.jspecify.annotations.NullMarked;
