/**
 * The host's side of matching on a device, the same for CUDA and OpenCL. Start at {@link dev.weir.gpu.scan.GpuBackend}
 * and then {@code GpuScanner}.
 *
 * <p>A launch changes no stream until its results are back, and those hold a copy of each stream's state. So the CPU
 * can always take over exactly: for a short piece, after a buffer was too small, or for good when the device fails.
 */
@NullMarked
package dev.weir.gpu.scan;

import org.jspecify.annotations.NullMarked;
