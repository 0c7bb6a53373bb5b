/**
 * Telnet, as frames of commands and of text.
 *
 * <p>It has no transactions. Start at {@link dev.weir.engine.protocol.telnet.TelnetParser}.
 */
@NullMarked
package dev.weir.engine.protocol.telnet;

import org.jspecify.annotations.NullMarked;
