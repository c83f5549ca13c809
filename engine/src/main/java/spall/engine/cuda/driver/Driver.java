package spall.engine.cuda.driver;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.function.ToIntFunction;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import spall.engine.MachineException;
import spall.engine.TemporaryFolder;

/** Loads the NVIDIA driver and JCuda, and turns their failures into messages. */
final class Driver {
    private static final int OLDEST_MAJOR = 12;
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";
    private static boolean loaded;

    private Driver() {}

    /** Starts the driver, and returns the newest CUDA version that it supports. */
    static synchronized CudaVersion start() {
        if (!loaded) {
            loadDriver();
            loadJCuda();
            loaded = true;
        }
        int code = query("cuDriverGetVersion", JCudaDriver::cuDriverGetVersion);
        CudaVersion version = new CudaVersion(code / 1000, code % 1000 / 10);
        if (version.major() < OLDEST_MAJOR) {
            throw new MachineException(
                    "the NVIDIA driver is too old: it supports CUDA " + version + ", and Spall needs " + OLDEST_MAJOR
                            + ".0 or later. Update the driver, or run with --backend simd.");
        }
        int status = JCudaDriver.cuInit(0);
        if (status == CUresult.CUDA_ERROR_NO_DEVICE) {
            throw noDevice();
        }
        if (status != CUresult.CUDA_SUCCESS) {
            throw new MachineException("the NVIDIA driver did not start: " + describe(status)
                    + ". Check that nvidia-smi works, or run with --backend simd.");
        }
        return version;
    }

    static MachineException noDevice() {
        return new MachineException("the NVIDIA driver finds no GPU. Check nvidia-smi and CUDA_VISIBLE_DEVICES, "
                + "or run with --backend simd.");
    }

    /** JCuda gives the same error for a missing driver as for missing natives, so the driver is tried first. */
    @SuppressWarnings("restricted")
    private static void loadDriver() {
        try {
            SymbolLookup.libraryLookup("libcuda.so.1", Arena.global());
        } catch (IllegalArgumentException e) {
            throw new MachineException(
                    "no NVIDIA driver was found: libcuda.so.1 cannot be loaded. Install the driver, "
                            + "or run with --backend simd.",
                    e);
        }
    }

    /**
     * JCuda unpacks its natives under a fixed name in the temporary folder, and loads whatever it finds there. Ranks
     * that start together would load each other's half-written file, so it is shown a private folder.
     */
    private static void loadJCuda() {
        String shared = System.getProperty(TEMPORARY_FOLDER);
        try (TemporaryFolder folder = TemporaryFolder.create("spall-cuda")) {
            System.setProperty(TEMPORARY_FOLDER, folder.path().toString());
            JCudaDriver.setExceptionsEnabled(false);
        } catch (IOException | LinkageError e) {
            throw new MachineException(
                    "JCuda's binding to the NVIDIA driver cannot be loaded. It needs Linux on x86-64, the "
                            + "jcuda-natives jar, and permission to write and run files in " + shared + ".",
                    e);
        } finally {
            System.setProperty(TEMPORARY_FOLDER, shared);
        }
    }

    /** Makes a call that answers with one int. */
    static int query(String call, ToIntFunction<int[]> function) {
        int[] answer = new int[1];
        check(function.applyAsInt(answer), call);
        return answer[0];
    }

    static void check(int status, String call) {
        if (status != CUresult.CUDA_SUCCESS) {
            throw failure(status, call);
        }
    }

    /** Kernels run behind the host, so the call that reports a kernel's fault is usually a later one. */
    static MachineException failure(int status, String call) {
        String advice =
                switch (status) {
                    case CUresult.CUDA_ERROR_OUT_OF_MEMORY ->
                        "The GPU has too little memory: stop other programs that use it, or use more GPUs.";
                    case CUresult.CUDA_ERROR_NO_BINARY_FOR_GPU, CUresult.CUDA_ERROR_INVALID_IMAGE ->
                        "The driver rejects the compiled code: update it, or use a CUDA toolkit of its own version.";
                    default -> "Check the GPU with nvidia-smi, or run with --backend simd.";
                };
        return new MachineException("the GPU failed in " + call + ": " + describe(status) + ". " + advice);
    }

    private static String describe(int status) {
        String[] text = new String[1];
        boolean known = JCudaDriver.cuGetErrorString(status, text) == CUresult.CUDA_SUCCESS;
        return known ? text[0] + " (" + CUresult.stringFor(status) + ")" : "status " + status;
    }
}
