package spall.bench.work;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spall.engine.schedule.Backend;
import spall.io.output.FrameFile;
import spall.io.output.FrameFormat;
import spall.io.output.FrameSeries;
import spall.io.output.OutputFolder;
import spall.io.output.PointCloud;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;

/** Spall at work. */
final class SpallWorkload implements Workload {
    private static final Set<TimedPart> FED_BY_OTHERS =
            Set.of(TimedPart.STRESS, TimedPart.PHASE_FIELD, TimedPart.FORCE, TimedPart.INTEGRATOR);

    final BenchFixture rig;
    private final Path folder;
    private final Runnable rewind;
    private final Runnable action;
    private final String warning;
    private @Nullable OutputFolder output;

    SpallWorkload(Job.Ours job, Path folder) {
        this.folder = folder;
        rig = new BenchFixture(job.scene(), job.platform(), folder);
        rig.start();
        rewind = new Periodic(job.work().period(), rig.bookmark());
        if (FED_BY_OTHERS.contains(job.work())) {
            rig.findForces();
        }
        action = switch (job.work()) {
            case STEP -> rig.step(_ -> true);
            case GRADIENT -> rig.alone("gradient");
            case STRESS -> rig.alone("stress");
            case PHASE_FIELD -> rig.alone("laplacian", "phase field");
            case FORCE -> rig.alone("hourglass", "force");
            case VISCOSITY -> rig.alone("motion", "viscosity");
            case INTEGRATOR -> rig.step(kernel -> kernel.name().contains("integrator"));
            case EXPRESSION -> rig.loads();
            case SET_UP -> setUp(job.platform(), job.scene().write(folder));
            case VTP_FRAME -> frames(FrameFormat.VTP);
            case LEGACY_FRAME -> frames(FrameFormat.LEGACY);
        };
        warning = job.platform().device() == Platform.Device.SIMD && rig.hasKernels()
                ? Settling.await(
                        () -> {
                            prepare();
                            run();
                        },
                        rig.model.particles())
                : "";
    }

    @Override
    public void prepare() {
        rewind.run();
        if (output != null) {
            FrameFile.list(output.path()).forEach(frame -> TemporaryFolder.remove(frame.path()));
        }
    }

    @Override
    public void run() {
        action.run();
    }

    @Override
    public Facts facts() {
        return new Facts(rig.model.particles(), rig.cost(), warning);
    }

    @Override
    public void close() {
        if (output != null) {
            output.close();
        }
        rig.close();
    }

    private static Runnable setUp(Platform platform, Path file) {
        return () -> {
            try (Backend backend = platform.open();
                    Model model = platform.assemble(file, backend)) {
                Simulation simulation = new Simulation(model, backend, false);
                simulation.start();
                simulation.advance();
            }
        };
    }

    private Runnable frames(FrameFormat format) {
        PointCloud cloud = rig.cloud();
        output = OutputFolder.open(folder.resolve("out"), OutputFolder.Earlier.OVERWRITE, 1);
        FrameSeries series = output.frames(1, format, 0, 1);
        output.begin();
        return () -> series.write(series.count(), cloud);
    }
}
