/**
 * DCE/RPC over TCP and UDP, and the parts that SMB's named pipes share with it.
 *
 * <p>A call's stub data is capped, and so are a connection's interfaces. Start at {@link
 * dev.weir.engine.protocol.dcerpc.DcerpcProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.dcerpc;

import org.jspecify.annotations.NullMarked;
