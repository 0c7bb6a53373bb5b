package dev.weir.gpu.cuda;

import static dev.weir.gpu.cuda.CudaDriver.check;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Kernel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** A device's primary context, with the kernels loaded. A context is current for each thread, so every call sets it. */
final class CudaDevice implements Device {
    private final Info info;
    private final CUcontext context = new CUcontext();
    private final CUfunction[] functions = new CUfunction[Kernel.values().length];

    CudaDevice(CUdevice device, Info info, String ptx) {
        this.info = info;
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "opening the device");
        enter();
        CUmodule module = new CUmodule();
        check(
                JCudaDriver.cuModuleLoadData(module, (ptx + '\0').getBytes(StandardCharsets.UTF_8)),
                "loading the kernels, which need a Turing or later card and a driver as new as the build's nvcc,");
        for (Kernel kernel : Kernel.values()) {
            CUfunction function = new CUfunction();
            check(JCudaDriver.cuModuleGetFunction(function, module, kernel.entryName()), kernel.entryName());
            functions[kernel.ordinal()] = function;
        }
    }

    @Override
    public Info info() {
        return info;
    }

    @Override
    public Memory allocate(long bytes) {
        enter();
        CUdeviceptr pointer = new CUdeviceptr();
        check(JCudaDriver.cuMemAlloc(pointer, bytes), "allocating memory");
        return new Buffer(context, pointer);
    }

    @Override
    public Pinned pin(int bytes) {
        enter();
        Pointer pointer = new Pointer();
        check(JCudaDriver.cuMemHostAlloc(pointer, bytes, 0), "pinning memory");
        return new PageLocked(context, pointer, pointer.getByteBuffer(0, bytes).order(ByteOrder.LITTLE_ENDIAN));
    }

    @Override
    public Queue newQueue() {
        enter();
        CUstream stream = new CUstream();
        check(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING), "making a stream");
        return new StreamQueue(stream);
    }

    private void enter() {
        check(JCudaDriver.cuCtxSetCurrent(context), "entering the context");
    }

    private static CUdeviceptr pointerOf(Memory memory, long offset) {
        return ((Buffer) memory).pointer().withByteOffset(offset);
    }

    private record Buffer(CUcontext context, CUdeviceptr pointer) implements Memory {
        @Override
        public void close() {
            JCudaDriver.cuCtxSetCurrent(context);
            JCudaDriver.cuMemFree(pointer);
        }
    }

    private record PageLocked(CUcontext context, Pointer pointer, ByteBuffer bytes) implements Pinned {
        @Override
        public void close() {
            JCudaDriver.cuCtxSetCurrent(context);
            JCudaDriver.cuMemFreeHost(pointer);
        }
    }

    private final class StreamQueue implements Queue {
        private final CUstream stream;

        StreamQueue(CUstream stream) {
            this.stream = stream;
        }

        @Override
        public void upload(Pinned from, Memory to, long offset, int bytes) {
            enter();
            Pointer source = ((PageLocked) from).pointer();
            check(JCudaDriver.cuMemcpyHtoDAsync(pointerOf(to, offset), source, bytes, stream), "a copy");
        }

        @Override
        public void download(Memory from, long offset, Pinned to, int bytes) {
            enter();
            Pointer target = ((PageLocked) to).pointer();
            check(JCudaDriver.cuMemcpyDtoHAsync(target, pointerOf(from, offset), bytes, stream), "a copy");
        }

        @Override
        public void launch(Kernel kernel, int groups, int groupSize, int sharedBytes, List<Memory> buffers) {
            enter();
            Pointer[] each = new Pointer[buffers.size()];
            Arrays.setAll(each, i -> Pointer.to(((Buffer) buffers.get(i)).pointer()));
            CUfunction function = functions[kernel.ordinal()];
            int status = JCudaDriver.cuLaunchKernel(
                    function, groups, 1, 1, groupSize, 1, 1, sharedBytes, stream, Pointer.to(each), null);
            check(status, kernel.entryName());
        }

        @Override
        public void finish() {
            enter();
            check(JCudaDriver.cuStreamSynchronize(stream), "a launch");
        }

        @Override
        public void close() {
            JCudaDriver.cuCtxSetCurrent(context);
            JCudaDriver.cuStreamSynchronize(stream);
            JCudaDriver.cuStreamDestroy(stream);
        }
    }
}
