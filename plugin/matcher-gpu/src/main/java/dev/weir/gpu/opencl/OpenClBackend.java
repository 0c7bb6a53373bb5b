package dev.weir.gpu.opencl;

import dev.weir.gpu.device.Driver;
import dev.weir.gpu.scan.GpuBackend;

/** Runs patterns on an OpenCL device. */
public final class OpenClBackend extends GpuBackend {
    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public Driver loadDriver() {
        return OpenClDriver.load();
    }
}
