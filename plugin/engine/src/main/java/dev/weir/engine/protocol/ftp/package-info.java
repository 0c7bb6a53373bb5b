/**
 * FTP's control channel, and the data channels that it announces.
 *
 * <p>A command and its replies are one transaction; so is a whole data channel. Start at
 * {@link dev.weir.engine.protocol.ftp.FtpParser}.
 */
@NullMarked
package dev.weir.engine.protocol.ftp;

import org.jspecify.annotations.NullMarked;
