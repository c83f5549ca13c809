package spall.bench.work;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spall.diagnostics.Diagnostics;
import spall.engine.cpu.CpuBackend;
import spall.engine.cuda.CudaBackend;
import spall.engine.ecs.Real;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Settings;
import spall.systems.forces.Formulation;

/** Where and how Spall runs. The baseline takes only the threads from it. */
public record Platform(Device device, int threads, Real precision, List<String> pluginFolders) {
    /** The back ends. */
    public enum Device {
        SIMD,
        SCALAR,
        CUDA
    }

    public Platform on(int count) {
        return new Platform(device, count, precision, pluginFolders);
    }

    public Platform in(Real real) {
        return new Platform(device, threads, real, pluginFolders);
    }

    /** Assembles a case, so that bad input or a missing device shows before anything is timed. Returns the device's name. */
    public String verify(BenchCase benchCase, Path folder) {
        try (Backend backend = open()) {
            assemble(benchCase.write(folder), backend).close();
            return backend instanceof CudaBackend gpu ? "cuda on " + gpu.description() : backend.name();
        }
    }

    Backend open() {
        return switch (device) {
            case SIMD -> CpuBackend.simd(threads).interpreting(0);
            case SCALAR -> CpuBackend.scalar(threads).interpreting(0);
            case CUDA -> CudaBackend.open(0, Optional.empty());
        };
    }

    Model assemble(Path file, Backend backend) {
        Diagnostics diagnostics = new Diagnostics();
        Case input = CaseReader.read(file, Overrides.NONE, diagnostics);
        Settings settings = new Settings(
                input.formulation()
                        .map(card -> Formulation.valueOf(card.value().name()))
                        .orElse(Formulation.CONSERVATIVE),
                precision,
                false,
                pluginFolders.stream().map(Path::of).toList());
        return Model.assemble(input, settings, backend.lanes(precision), Ranks.single(), diagnostics);
    }
}
