package spall.engine.schedule;

/** One part of a pipeline, as a back end gets it to make a {@link Backend.Sequence}. */
public sealed interface Instruction permits Instruction.Kernels, ScalarTask {
    /** A phase that this back end has compiled. */
    record Kernels(Backend.Launch launch) implements Instruction {}
}
