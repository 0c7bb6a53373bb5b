/**
 * The little that the backends need of CUDA or OpenCL: memory, queues and launches. Start at {@link
 * dev.weir.gpu.device.Device}. Every failure of a driver is a {@link dev.weir.matcher.BackendException}.
 */
@NullMarked
package dev.weir.gpu.device;

import org.jspecify.annotations.NullMarked;
