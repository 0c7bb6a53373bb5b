/**
 * Lays a compiled set out as the one array of ints that the kernels read, and a stream's state as the slot that they
 * update. Start at {@link dev.weir.gpu.tables.DeviceTables}. Nothing here touches a device, and no engine changes what
 * matches.
 */
@NullMarked
package dev.weir.gpu.tables;

import org.jspecify.annotations.NullMarked;
