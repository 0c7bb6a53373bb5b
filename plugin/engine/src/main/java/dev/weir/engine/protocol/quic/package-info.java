/**
 * The first flight of QUIC and of Google's forerunner of it. Each long-header packet up to a side's hello is a transaction.
 *
 * <p>Initial packets are protected with keys that any observer can derive; nothing later is read. Start at {@link dev.weir.engine.protocol.quic.QuicParser}.
 */
@NullMarked
package dev.weir.engine.protocol.quic;

import org.jspecify.annotations.NullMarked;
