/**
 * NFS versions 2, 3 and 4 over ONC RPC, with the files that they read and write.
 *
 * <p>Large version 3 reads and writes are passed on as they arrive, and every table has a cap. Start at {@link
 * dev.weir.engine.protocol.nfs.RpcParser}.
 */
@NullMarked
package dev.weir.engine.protocol.nfs;

import org.jspecify.annotations.NullMarked;
