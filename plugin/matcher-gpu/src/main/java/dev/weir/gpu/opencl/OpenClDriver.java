package dev.weir.gpu.opencl;

import com.google.common.primitives.Ints;
import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Driver;
import dev.weir.gpu.device.NativeLibraries;
import dev.weir.matcher.BackendException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Finds the devices of every OpenCL platform. */
final class OpenClDriver implements Driver {
    private static final int MAX_NAME_BYTES = 1_024;

    private final List<cl_device_id> ids = new ArrayList<>();

    private OpenClDriver() {
        int[] count = {0};
        if (CL.clGetPlatformIDs(0, null, count) != CL.CL_SUCCESS || count[0] == 0) {
            throw new BackendException("no OpenCL driver is registered; install the one for your card");
        }
        cl_platform_id[] platforms = new cl_platform_id[count[0]];
        check(CL.clGetPlatformIDs(platforms.length, platforms, null), "listing platforms");
        for (cl_platform_id platform : platforms) {
            if (CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count) == CL.CL_SUCCESS && count[0] > 0) {
                cl_device_id[] found = new cl_device_id[count[0]];
                check(CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, found.length, found, null), "listing devices");
                ids.addAll(List.of(found));
            }
        }
        ids.sort(Comparator.comparing(id -> !isGpu(id)));
    }

    static Driver load() {
        NativeLibraries.load(
                () -> CL.setExceptionsEnabled(false),
                "the OpenCL library (libOpenCL.so.1) does not load; install it and the driver for your card");
        return new OpenClDriver();
    }

    static void check(int status, String action) {
        if (status != CL.CL_SUCCESS) {
            throw new BackendException(action + " failed with " + CL.stringFor_errorCode(status));
        }
    }

    @Override
    public List<Device.Info> devices() {
        return ids.stream().map(OpenClDriver::describe).toList();
    }

    @Override
    public Device open(int index) {
        return new OpenClDevice(ids.get(index), describe(ids.get(index)));
    }

    private static Device.Info describe(cl_device_id id) {
        byte[] name = new byte[MAX_NAME_BYTES];
        check(CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, name.length, Pointer.to(name), null), "naming a device");
        return new Device.Info(
                new String(name, StandardCharsets.UTF_8).trim() + (isGpu(id) ? "" : " (not a GPU)"),
                number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
                number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                Ints.saturatedCast(number(id, CL.CL_DEVICE_LOCAL_MEM_SIZE)));
    }

    private static boolean isGpu(cl_device_id id) {
        return (number(id, CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_GPU) != 0;
    }

    private static long number(cl_device_id id, int property) {
        long[] value = {0};
        check(CL.clGetDeviceInfo(id, property, Long.BYTES, Pointer.to(value), null), "describing a device");
        return value[0];
    }
}
