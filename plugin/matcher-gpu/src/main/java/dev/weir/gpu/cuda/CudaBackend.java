package dev.weir.gpu.cuda;

import dev.weir.gpu.device.Driver;
import dev.weir.gpu.device.Kernel;
import dev.weir.gpu.scan.GpuBackend;
import dev.weir.matcher.BackendException;

/** Runs patterns on an NVIDIA card. */
public final class CudaBackend extends GpuBackend {
    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public Driver loadDriver() {
        String ptx = Kernel.ptx();
        if (ptx == null) {
            throw new BackendException("this build has no CUDA kernels, since nvcc did not run; use opencl");
        }
        return CudaDriver.load(ptx);
    }
}
