package spall.cli;

import static java.util.Objects.requireNonNull;
import static spall.diagnostics.BadInputException.require;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spall.cli.materials.PluginOptions;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.cpu.CpuBackend;
import spall.engine.cuda.CudaBackend;
import spall.engine.ecs.Real;
import spall.engine.ranks.Cores;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.grammar.model.Overrides;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.simulation.assembly.Model;
import spall.simulation.run.CaseRequest;
import spall.simulation.run.Invocation;
import spall.simulation.run.RunPlan;
import spall.systems.forces.Formulation;

/** The arguments that {@code run}, {@code check} and {@code study} share. */
final class CaseOptions {
    /** Where kernels run. */
    enum BackendName {
        SIMD,
        SCALAR,
        CUDA
    }

    private static final int MOST_THREADS = 4096;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "CASE.xml", description = "The case file.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "The output folder. Default: CASE_out, or CASE_study for a study.")
    @Nullable
    Path out;

    @Option(names = "--backend", paramLabel = "simd|scalar|cuda", description = "Where to compute. Default: simd.")
    BackendName backend = BackendName.SIMD;

    @Option(names = "--device", paramLabel = "N", description = "The GPU to use. Default: 0, or one per rank.")
    @Nullable
    Integer device;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core that the job has.")
    @Nullable
    Integer threads;

    @Option(names = "--precision", paramLabel = "double|single", description = "That of the forces. Default: double.")
    Real precision = Real.DOUBLE;

    @Option(
            names = "--formulation",
            paramLabel = "fitted|conservative|reference",
            description = "reference reproduces SoliDualSPHysics. Default: the case's, the checkpoint's, or fitted.")
    @Nullable
    Formulation formulation;

    @Option(names = "--dp", paramLabel = "X", description = "Override the lattice spacing.")
    @Nullable
    Double dp;

    @Option(names = "--mapfac", paramLabel = "N", description = "Override every body's refinement.")
    @Nullable
    Integer mapfac;

    @Option(
            names = "--cfl",
            paramLabel = "X|auto",
            description = "Override the CFL number; auto runs at the stable limit.")
    @Nullable
    String cfl;

    @Option(names = "--tmax", paramLabel = "T", description = "Override TimeMax.")
    @Nullable
    Double tmax;

    @Option(names = "--tout", paramLabel = "T", description = "Override TimeOut.")
    @Nullable
    Double tout;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Override a newvar. May be repeated.")
    Map<String, String> set = new LinkedHashMap<>();

    @Option(names = "--steps", paramLabel = "N", description = "Stop at step N, as a finished run.")
    long steps = Long.MAX_VALUE;

    @Option(
            names = "--frame-every",
            paramLabel = "K",
            description = "Write particles at every K-th output time and the last.")
    int frameEvery = 1;

    @Option(names = "--no-frames", description = "Write no particle frames.")
    boolean noFrames;

    @Option(names = "--frames", paramLabel = "vtp|legacy", description = "The format of frames. Default: vtp.")
    FrameFormat format = FrameFormat.VTP;

    @Option(names = "--csv-separator", paramLabel = "comma|tab|semicolon", description = "Default: comma.")
    Separator separator = Separator.COMMA;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Option(names = "--dump-kernels", paramLabel = "DIR", description = "Write the generated CUDA source there.")
    @Nullable
    Path kernels;

    /** Reads and assembles the case. Warnings are shown even if that fails, since they often explain why. */
    Model assemble(int lanes, Ranks ranks, RunPlan plan, Diagnostics diagnostics, PrintWriter err) {
        try {
            return request().assemble(lanes, ranks, plan, diagnostics);
        } finally {
            diagnostics.warnings().forEach(err::println);
        }
    }

    CaseRequest request() {
        return new CaseRequest(
                file, overrides(), Optional.ofNullable(formulation), precision, isAutoCfl(), plugins.folders());
    }

    /** The output folder, which by default is named after the case. */
    Path folder(String suffix) {
        return out != null ? out : Path.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.xml$", "") + suffix);
    }

    RunPlan plan(OutputFolder.Earlier earlier, double checkpointEvery, Ranks ranks) {
        require(steps >= 0, "--steps must not be negative");
        require(frameEvery >= 1, "--frame-every must be at least 1; for no frames, use --no-frames");
        require(
                threads == null || (threads >= 1 && threads <= MOST_THREADS),
                "--threads must be from 1 to " + MOST_THREADS);
        require(device == null || device >= 0, "--device must not be negative");
        require(checkpointEvery > 0, "--checkpoint-every must be above 0");

        // Ranks count their cores together, so one that was given --threads takes part too.
        int cores = Cores.ofRank(ranks);
        return new RunPlan(
                folder("_out"),
                earlier,
                steps,
                noFrames ? 0 : frameEvery,
                format,
                separator,
                checkpointEvery,
                threads != null ? threads : cores,
                invocation());
    }

    private Invocation invocation() {
        List<String> command = new ArrayList<>(List.of("spall"));
        command.addAll(
                requireNonNull(spec).root().commandLine().getParseResult().originalArgs());
        return new Invocation(command, request().changes());
    }

    Backend openBackend(int threadCount, Ranks ranks, Diagnostics diagnostics) {
        require(
                kernels == null || backend == BackendName.CUDA,
                "--dump-kernels needs --backend cuda, or use it with spall check");
        return switch (backend) {
            case SIMD -> CpuBackend.simd(threadCount);
            case SCALAR -> CpuBackend.scalar(threadCount);
            case CUDA ->
                CudaBackend.open(
                        device == null ? OptionalInt.empty() : OptionalInt.of(device),
                        ranks,
                        Optional.ofNullable(kernels).filter(_ -> ranks.rank() == 0),
                        warning -> diagnostics.warning(new Position("spall", 0), warning));
        };
    }

    private boolean isAutoCfl() {
        return "auto".equalsIgnoreCase(cfl);
    }

    private Overrides overrides() {
        require(
                cfl == null || isAutoCfl() || cfl.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"),
                "--cfl takes a number or auto, not " + cfl);
        return new Overrides(
                optional(dp),
                mapfac == null ? OptionalInt.empty() : OptionalInt.of(mapfac),
                optional(cfl == null || isAutoCfl() ? null : Double.valueOf(cfl)),
                optional(tmax),
                optional(tout),
                set);
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
