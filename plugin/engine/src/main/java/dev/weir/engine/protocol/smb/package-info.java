/**
 * SMB 1, 2 and 3 over TCP, with the files that they carry and the DCE/RPC calls on their named pipes.
 *
 * <p>Large reads and writes are passed on as they arrive, never held whole, and every table of a connection has a
 * cap. Start at {@link dev.weir.engine.protocol.smb.SmbParser}.
 */
@NullMarked
package dev.weir.engine.protocol.smb;

import org.jspecify.annotations.NullMarked;
