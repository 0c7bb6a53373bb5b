package dev.weir.gpu.cuda;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Driver;
import dev.weir.gpu.device.NativeLibraries;
import dev.weir.matcher.BackendException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** Finds the devices of NVIDIA's driver. */
final class CudaDriver implements Driver {
    private static final int MAX_NAME_BYTES = 256;

    private final String ptx;

    private CudaDriver(String ptx) {
        this.ptx = ptx;
    }

    static Driver load(String ptx) {
        NativeLibraries.load(
                () -> JCudaDriver.setExceptionsEnabled(false),
                "NVIDIA's driver (libcuda.so.1, on x86-64 Linux) does not load; install it");
        check(JCudaDriver.cuInit(0), "starting the driver");
        return new CudaDriver(ptx);
    }

    static void check(int status, String action) {
        if (status != CUresult.CUDA_SUCCESS) {
            throw new BackendException(action + " failed with " + CUresult.stringFor(status));
        }
    }

    @Override
    public List<Device.Info> devices() {
        int[] count = {0};
        check(JCudaDriver.cuDeviceGetCount(count), "listing devices");
        return IntStream.range(0, count[0]).mapToObj(i -> describe(device(i))).toList();
    }

    @Override
    public Device open(int index) {
        CUdevice device = device(index);
        return new CudaDevice(device, describe(device), ptx);
    }

    private static CUdevice device(int index) {
        CUdevice device = new CUdevice();
        check(JCudaDriver.cuDeviceGet(device, index), "finding a device");
        return device;
    }

    private static Device.Info describe(CUdevice device) {
        byte[] name = new byte[MAX_NAME_BYTES];
        long[] memory = {0};
        int[] shared = {0};
        int attribute = CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK;
        check(JCudaDriver.cuDeviceGetName(name, name.length, device), "naming a device");
        check(JCudaDriver.cuDeviceTotalMem(memory, device), "describing a device");
        check(JCudaDriver.cuDeviceGetAttribute(shared, attribute, device), "describing a device");
        return new Device.Info(new String(name, StandardCharsets.UTF_8).trim(), memory[0], memory[0], shared[0]);
    }
}
