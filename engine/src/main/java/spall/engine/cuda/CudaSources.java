package spall.engine.cuda;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spall.engine.schedule.Kernel;

/** Writes the sources that {@link CudaBackend} would compile, and runs nothing. It needs no GPU and no compiler. */
public final class CudaSources extends TranslatingBackend {

    /** Each kernel goes into the folder as it is compiled, in a file named after its systems and its text. */
    public CudaSources(Path folder) {
        super(Optional.of(folder));
    }

    @Override
    public Launch compile(List<Kernel> kernels, Pace pace) {
        kernels.forEach(this::translate);
        return new Launch() {
            @Override
            public void run(Part part, Runnable poll) {
                collect();
            }

            @Override
            public void collect() {
                throw new IllegalStateException("these kernels were only written out, and cannot run");
            }
        };
    }

    @Override
    public void close() {}
}
