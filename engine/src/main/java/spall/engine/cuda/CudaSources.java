package spall.engine.cuda;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spall.engine.schedule.Instruction;
import spall.engine.schedule.Kernel;

/** Writes the sources that {@link CudaBackend} would compile for a GPU with slow doubles, and runs nothing. It needs no GPU and no compiler. */
public final class CudaSources extends TranslatingBackend {

    /** Each kernel goes into the folder as it is compiled, in a file named after its systems and its text. */
    public CudaSources(Path folder) {
        super(Optional.of(folder), true);
    }

    @Override
    public Launch compile(List<Kernel> kernels, Pace pace) {
        return new Written(translate(kernels, pace));
    }

    @Override
    public Optional<Sequence> sequence(List<Instruction> instructions) {
        return plan(instructions).map(_ -> _ -> refuse());
    }

    private record Written(List<Translation> kernels) implements TranslatedPhase {
        @Override
        public void run(Part part, Runnable poll) {
            refuse();
        }

        @Override
        public void collect() {
            refuse();
        }
    }

    private static void refuse() {
        throw new IllegalStateException("these kernels were only written out, and cannot run");
    }

    @Override
    public void close() {}
}
