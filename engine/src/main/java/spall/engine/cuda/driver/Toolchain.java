package spall.engine.cuda.driver;

import java.util.List;
import spall.engine.MachineException;

/** An installed CUDA compiler. */
sealed interface Toolchain permits Nvcc, Nvrtc {
    /** Returns its name, place and version, for the user. */
    String description();

    CudaVersion version();

    /** Returns text that changes whenever the compiler does. */
    default String fingerprint() {
        return description();
    }

    Cubin compile(String source, List<String> options);

    default MachineException rejection(List<String> options, String log) {
        return new MachineException(description() + " could not compile a kernel with " + String.join(" ", options)
                + ". If it does not know this GPU, set " + KernelCompiler.COMPILER_VARIABLE
                + " to a compiler that does. It said:\n" + log.strip());
    }
}
