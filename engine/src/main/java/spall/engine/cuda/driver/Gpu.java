package spall.engine.cuda.driver;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO;
import static spall.engine.cuda.driver.Driver.check;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.CUuuid;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;
import spall.engine.MachineException;

/**
 * One GPU with one stream: launches and copies take effect in the order in which they are made. Any thread may use it,
 * one at a time. Closing it releases all its memory and modules. Failures are {@link MachineException}s.
 */
public final class Gpu implements AutoCloseable {
    private final CudaVersion driver;
    private final CUdevice device = new CUdevice();
    private final CUcontext context = new CUcontext();
    private final CUstream stream = new CUstream();
    private final String name;
    private final int capability;
    private final int number;

    /** How to release each thing that is held, oldest first. */
    private final List<Runnable> releases = new ArrayList<>();

    private @Nullable KernelCompiler compiler;

    private Gpu(int index) {
        driver = Driver.start();
        int count = Driver.query("cuDeviceGetCount", JCudaDriver::cuDeviceGetCount);
        if (count == 0) {
            throw Driver.noDevice();
        }
        number = Math.floorMod(index, count);
        check(JCudaDriver.cuDeviceGet(device, number), "cuDeviceGet");
        byte[] text = new byte[256];
        check(JCudaDriver.cuDeviceGetName(text, text.length, device), "cuDeviceGetName");
        name = new String(text, StandardCharsets.UTF_8).split("\0", 2)[0];
        capability = 10 * attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
                + attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    }

    /** Opens device {@code index} modulo the number of devices, so that a rank can pass its number on its host. */
    public static Gpu open(int index) {
        Gpu gpu = new Gpu(index);
        try {
            gpu.connect();
        } catch (MachineException e) {
            gpu.releaseAll(e);
            throw e;
        }
        return gpu;
    }

    private void connect() {
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "cuDevicePrimaryCtxRetain");
        releases.add(() -> check(JCudaDriver.cuDevicePrimaryCtxRelease(device), "cuDevicePrimaryCtxRelease"));
        bind();
        // Plain copies run in the null stream, and a stream with the default flags keeps in order with it.
        check(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_DEFAULT), "cuStreamCreate");
        hold(() -> check(JCudaDriver.cuStreamDestroy(stream), "cuStreamDestroy"));
    }

    private int attribute(int attribute) {
        return Driver.query(
                "cuDeviceGetAttribute", value -> JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    }

    public String name() {
        return name;
    }

    /** Returns the architecture as compilers spell it, such as {@code sm_89}. */
    public String architecture() {
        return "sm_" + capability;
    }

    /** Returns how many times faster it computes in floats than in doubles. */
    public int floatAdvantage() {
        return attribute(CU_DEVICE_ATTRIBUTE_SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO);
    }

    /** Returns its place among the devices that this process sees. */
    public int number() {
        return number;
    }

    /** Returns what tells it from every other GPU, however each process numbers them. */
    public byte[] uuid() {
        CUuuid uuid = new CUuuid();
        check(JCudaDriver.cuDeviceGetUuid(uuid, device), "cuDeviceGetUuid");
        return uuid.bytes;
    }

    /** Returns the bytes that are free now. Other processes may take them. */
    public long freeMemory() {
        bind();
        long[] free = new long[1];
        check(JCudaDriver.cuMemGetInfo(free, new long[1]), "cuMemGetInfo");
        return free[0];
    }

    /** Refuses at once, and with the full figure, a case that would run out of memory part of the way through. */
    public void requireMemory(long bytes) {
        if (bytes > freeMemory()) {
            throw tooLittleMemory(bytes);
        }
    }

    private MachineException tooLittleMemory(long bytes) {
        return new MachineException(String.format(
                Locale.ROOT,
                "%s has too little memory: the case needs another %.1f MiB, and %.1f MiB are free. Use a larger "
                        + "particle spacing, --precision single, or more GPUs under mpirun.",
                name,
                bytes / 0x1p20,
                freeMemory() / 0x1p20));
    }

    /** Allocates memory that is aligned to 256 bytes and not cleared, until the GPU is closed. */
    public DeviceMemory allocate(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("cannot allocate " + bytes + " bytes");
        }
        bind();
        DeviceMemory.Base base = new DeviceMemory.Base();
        // The driver refuses an empty allocation, which a rank without particles asks for.
        int status = JCudaDriver.cuMemAlloc(base, Math.max(bytes, 1));
        if (status == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
            throw tooLittleMemory(bytes);
        }
        check(status, "cuMemAlloc");
        hold(() -> check(JCudaDriver.cuMemFree(base), "cuMemFree"));
        return new DeviceMemory(this, base, bytes);
    }

    /** Returns the best compiler whose code this driver can load on this device. Call it early to fail early. */
    public KernelCompiler compiler() {
        if (compiler == null) {
            compiler = KernelCompiler.find(driver, capability);
        }
        return compiler;
    }

    /** Compiles CUDA C for this device, or takes it from the cache, and loads it until the GPU is closed. */
    public DeviceModule load(String source) {
        return load(compiler().compile(source));
    }

    /** Loads code that was compiled for {@link #architecture}, until the GPU is closed. */
    public DeviceModule load(Cubin cubin) {
        bind();
        CUmodule module = new CUmodule();
        check(JCudaDriver.cuModuleLoadData(module, cubin.image()), "cuModuleLoadData");
        hold(() -> check(JCudaDriver.cuModuleUnload(module), "cuModuleUnload"));
        return new DeviceModule(this, module);
    }

    /** Waits for everything launched so far, and reports any kernel's fault. */
    public void synchronize() {
        bind();
        check(JCudaDriver.cuStreamSynchronize(stream), "cuStreamSynchronize");
    }

    /** Makes the context current, which the driver records for each thread. */
    void bind() {
        if (releases.isEmpty()) {
            throw new IllegalStateException("the GPU has been closed");
        }
        check(JCudaDriver.cuCtxSetCurrent(context), "cuCtxSetCurrent");
    }

    CUstream stream() {
        return stream;
    }

    private void hold(Runnable release) {
        releases.add(() -> {
            bind();
            release.run();
        });
    }

    @Override
    public void close() {
        if (!releases.isEmpty()) {
            releases.add(this::synchronize);
            MachineException failure = releaseAll(null);
            if (failure != null) {
                throw failure;
            }
        }
    }

    /** After a fault most calls fail, but each is still made. Returns the first failure. */
    private @Nullable MachineException releaseAll(@Nullable MachineException earlier) {
        MachineException first = earlier;
        while (!releases.isEmpty()) {
            try {
                releases.removeLast().run();
            } catch (MachineException e) {
                first = first == null ? e : first;
            }
        }
        return first;
    }
}
