package dev.weir.gpu.opencl;

import static dev.weir.gpu.opencl.OpenClDriver.check;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Kernel;
import dev.weir.matcher.BackendException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/** A context on one device, with the kernels compiled by its driver. */
final class OpenClDevice implements Device {
    private static final int MAX_LOG_BYTES = 1 << 16;

    private final cl_device_id id;
    private final Info info;
    private final cl_context context;
    private final cl_program program;
    private final cl_command_queue mapping;

    OpenClDevice(cl_device_id id, Info info) {
        this.id = id;
        this.info = info;
        cl_device_id[] ids = {id};
        context = make(status -> CL.clCreateContext(null, 1, ids, null, null, status), "opening the device");
        String[] source = {Kernel.source()};
        program = make(status -> CL.clCreateProgramWithSource(context, 1, source, null, status), "loading kernels");
        if (CL.clBuildProgram(program, 1, ids, "-cl-std=CL1.2", null, null) != CL.CL_SUCCESS) {
            byte[] log = new byte[MAX_LOG_BYTES];
            CL.clGetProgramBuildInfo(program, id, CL.CL_PROGRAM_BUILD_LOG, log.length, Pointer.to(log), null);
            String firstLine = new String(log, StandardCharsets.UTF_8)
                    .trim()
                    .lines()
                    .findFirst()
                    .orElse("no log");
            throw new BackendException("the driver cannot compile the kernels: " + firstLine);
        }
        mapping = newCommandQueue();
    }

    @Override
    public Info info() {
        return info;
    }

    @Override
    public Memory allocate(long bytes) {
        return new Buffer(newBuffer(CL.CL_MEM_READ_WRITE, bytes));
    }

    /** OpenCL's way to pinned memory is a buffer that the driver allocates on the host, kept mapped. */
    @Override
    public Pinned pin(int bytes) {
        cl_mem buffer = newBuffer(CL.CL_MEM_READ_WRITE | CL.CL_MEM_ALLOC_HOST_PTR, bytes);
        long access = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
        ByteBuffer mapped = make(
                status -> CL.clEnqueueMapBuffer(mapping, buffer, true, access, 0, bytes, 0, null, null, status),
                "pinning memory");
        return new Mapped(buffer, mapped.order(ByteOrder.LITTLE_ENDIAN), mapping);
    }

    @Override
    public Queue newQueue() {
        return new CommandQueue();
    }

    private cl_mem newBuffer(long flags, long bytes) {
        return make(status -> CL.clCreateBuffer(context, flags, bytes, null, status), "allocating memory");
    }

    /** The call that replaced this one needs OpenCL 2, which some drivers lack. */
    @SuppressWarnings("deprecation")
    private cl_command_queue newCommandQueue() {
        return make(status -> CL.clCreateCommandQueue(context, id, 0, status), "making a queue");
    }

    private static <T> T make(Function<int[], T> call, String action) {
        int[] status = {CL.CL_SUCCESS};
        T made = call.apply(status);
        check(status[0], action);
        return made;
    }

    private record Buffer(cl_mem handle) implements Memory {
        @Override
        public void close() {
            CL.clReleaseMemObject(handle);
        }
    }

    private record Mapped(cl_mem handle, ByteBuffer bytes, cl_command_queue mapping) implements Pinned {
        @Override
        public void close() {
            CL.clEnqueueUnmapMemObject(mapping, handle, bytes, 0, null, null);
            CL.clFinish(mapping);
            CL.clReleaseMemObject(handle);
        }
    }

    /** A kernel object holds its arguments, so each queue has its own. */
    private final class CommandQueue implements Queue {
        private final cl_command_queue queue = newCommandQueue();
        private final Map<Kernel, cl_kernel> kernels = new EnumMap<>(Kernel.class);

        @Override
        public void upload(Pinned from, Memory to, long offset, int bytes) {
            Pointer source = Pointer.to(from.bytes());
            check(CL.clEnqueueWriteBuffer(queue, handleOf(to), false, offset, bytes, source, 0, null, null), "a copy");
            check(CL.clFlush(queue), "a copy");
        }

        @Override
        public void download(Memory from, long offset, Pinned to, int bytes) {
            Pointer target = Pointer.to(to.bytes());
            check(CL.clEnqueueReadBuffer(queue, handleOf(from), false, offset, bytes, target, 0, null, null), "a copy");
            check(CL.clFlush(queue), "a copy");
        }

        @Override
        public void launch(Kernel kernel, int groups, int groupSize, int sharedBytes, List<Memory> buffers) {
            String name = kernel.entryName();
            cl_kernel handle = kernels.computeIfAbsent(
                    kernel, absent -> make(status -> CL.clCreateKernel(program, name, status), name));
            for (int i = 0; i < buffers.size(); i++) {
                check(CL.clSetKernelArg(handle, i, Sizeof.cl_mem, Pointer.to(handleOf(buffers.get(i)))), name);
            }
            if (sharedBytes > 0) {
                check(CL.clSetKernelArg(handle, buffers.size(), sharedBytes, null), name);
            }
            long[] all = {(long) groups * groupSize};
            check(CL.clEnqueueNDRangeKernel(queue, handle, 1, null, all, new long[] {groupSize}, 0, null, null), name);
        }

        @Override
        public void finish() {
            check(CL.clFinish(queue), "a launch");
        }

        @Override
        public void close() {
            CL.clFinish(queue);
            kernels.values().forEach(CL::clReleaseKernel);
            CL.clReleaseCommandQueue(queue);
        }

        private static cl_mem handleOf(Memory memory) {
            return ((Buffer) memory).handle();
        }
    }
}
