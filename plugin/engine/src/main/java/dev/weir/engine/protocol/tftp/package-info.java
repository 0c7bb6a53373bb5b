/**
 * The read and write requests of TFTP.
 *
 * <p>Each request is one transaction; the transfer, which runs between other ports, is not followed. Start at
 * {@link dev.weir.engine.protocol.tftp.TftpProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.tftp;

import org.jspecify.annotations.NullMarked;
