/**
 * POP3.
 *
 * <p>A command and its response are one transaction. Start at {@link dev.weir.engine.protocol.pop3.Pop3Parser}.
 */
@NullMarked
package dev.weir.engine.protocol.pop3;

import org.jspecify.annotations.NullMarked;
