/**
 * Loads rules and replays a capture in this process, for the commands that validate rules.
 *
 * <p>Both go the way of a real run, so that no such command can disagree with one.
 */
@NullMarked
package dev.weir.cli.replay;

import org.jspecify.annotations.NullMarked;
