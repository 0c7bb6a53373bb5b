/**
 * The CUDA backend, through JCuda's driver API alone, so that a user needs no toolkit. Start at {@link
 * dev.weir.gpu.cuda.CudaBackend}, which touches no JCuda class until it is asked for a device.
 */
@NullMarked
package dev.weir.gpu.cuda;

import org.jspecify.annotations.NullMarked;
