/**
 * The matcher for a program that embeds it: compile patterns, open a stream, feed it. Start at {@link
 * dev.weir.matcher.library.PatternSet}. It runs the same code as the intrusion detector.
 */
@NullMarked
package dev.weir.matcher.library;

import org.jspecify.annotations.NullMarked;
