/**
 * The OpenCL backend, through JOCL. Start at {@link dev.weir.gpu.opencl.OpenClBackend}, which touches no JOCL class
 * until it is asked for a device.
 */
@NullMarked
package dev.weir.gpu.opencl;

import org.jspecify.annotations.NullMarked;
