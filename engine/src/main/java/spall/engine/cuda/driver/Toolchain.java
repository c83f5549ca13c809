package spall.engine.cuda.driver;

import java.util.List;
import spall.engine.MachineException;

/** An installed CUDA compiler. */
sealed interface Toolchain permits Nvcc, Nvrtc {
    /** How the names of virtual architectures begin. */
    String PTX = "compute_";

    /** Returns its name, place and version, for the user. */
    String description();

    CudaVersion version();

    /** Returns text that changes whenever the compiler does. */
    default String fingerprint() {
        return description();
    }

    /** Compiles to machine code, or to PTX text that ends in a zero byte. */
    Cubin compile(String source, List<String> options, boolean ptx);

    static boolean isPtx(String architecture) {
        return architecture.startsWith(PTX);
    }

    default MachineException rejection(List<String> options, String log) {
        return new MachineException(description() + " could not compile a kernel with " + String.join(" ", options)
                + ". It said:\n" + log.strip());
    }
}
