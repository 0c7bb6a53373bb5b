/**
 * SMTP, and the MIME structure of its mails.
 *
 * <p>A mail and its envelope are one transaction. Bodies are decoded a line at a time and never held whole. Start at
 * {@link dev.weir.engine.protocol.smtp.SmtpParser}.
 */
@NullMarked
package dev.weir.engine.protocol.smtp;

import org.jspecify.annotations.NullMarked;
