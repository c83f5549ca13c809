package spall.engine.cuda.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** A kernel that is ready to launch. */
public final class DeviceFunction {
    private final Gpu gpu;
    private final CUfunction function;
    private final String name;

    /**
     * Eight bytes for each argument. The driver copies them during the launch call, and takes each parameter's size
     * from the kernel, so on a little-endian host an int is read from the same slot as a long.
     */
    private final LongBuffer slots;

    private final Pointer slotAddresses;

    DeviceFunction(Gpu gpu, CUfunction function, String name, int parameters) {
        this.gpu = gpu;
        this.function = function;
        this.name = name;
        ByteBuffer bytes = ByteBuffer.allocateDirect(Long.BYTES * parameters).order(ByteOrder.nativeOrder());
        slots = bytes.asLongBuffer();
        Pointer[] addresses = new Pointer[parameters];
        Arrays.setAll(addresses, i -> Pointer.to(bytes.slice(Long.BYTES * i, Long.BYTES)));
        slotAddresses = Pointer.to(addresses);
    }

    /**
     * Queues the kernel and returns. An empty grid does nothing.
     *
     * @param arguments for each parameter a long, an int, a {@link DeviceMemory#address}, or a double's raw bits
     */
    public void launch(LaunchShape shape, long... arguments) {
        if (arguments.length != slots.capacity()) {
            throw new IllegalArgumentException(
                    name + " takes " + slots.capacity() + " arguments, not " + arguments.length);
        }
        if (shape.blocks() == 0) {
            return;
        }
        slots.put(0, arguments);
        gpu.bind();
        int status = JCudaDriver.cuLaunchKernel(
                function, shape.blocks(), 1, 1, shape.threads(), 1, 1, 0, gpu.stream(), slotAddresses, null);
        if (status != CUresult.CUDA_SUCCESS) {
            throw Driver.failure(status, "cuLaunchKernel for " + name);
        }
    }
}
