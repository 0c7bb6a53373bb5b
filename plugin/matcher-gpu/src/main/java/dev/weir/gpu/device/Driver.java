package dev.weir.gpu.device;

import java.util.List;

/** CUDA or OpenCL. Making one loads its native library. */
public interface Driver {
    /** Returns the devices, the most promising first. */
    List<Device.Info> devices();

    /** Opens one of {@link #devices}, and loads the kernels. */
    Device open(int index);
}
