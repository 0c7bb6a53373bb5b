/**
 * IMAP, which is recognised so that rules can name it, but is not parsed.
 *
 * <p>Start at {@link dev.weir.engine.protocol.imap.ImapProtocol}, the smallest example of a protocol.
 */
@NullMarked
package dev.weir.engine.protocol.imap;

import org.jspecify.annotations.NullMarked;
