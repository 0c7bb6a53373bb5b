/**
 * Writes a rule's meaning in another dialect. Start at {@link dev.weir.ids.convert.Converter}.
 *
 * <p>A test is never dropped: a rule that the other dialect cannot express is refused, and a rule whose meaning shifts
 * comes with a note. All that is written has been read back by that dialect's parser.
 */
@NullMarked
package dev.weir.ids.convert;

import org.jspecify.annotations.NullMarked;
