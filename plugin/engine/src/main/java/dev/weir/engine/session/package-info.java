/**
 * Finds out which application protocol a flow speaks, and feeds its bytes to that protocol's parser.
 *
 * <p>No protocol is known here by name, and a parser's fault never leaves its flow. Start at {@link
 * dev.weir.engine.session.Sessions}; rules and logs read a flow's {@link dev.weir.engine.session.Session}.
 */
@NullMarked
package dev.weir.engine.session;

import org.jspecify.annotations.NullMarked;
