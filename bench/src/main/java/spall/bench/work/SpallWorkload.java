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

/** Runs one part of Spall for timing. */
final class SpallWorkload implements Workload {
    private static final Set<TimedPart> FED_BY_OTHERS =
            Set.of(TimedPart.STRESS, TimedPart.PHASE_FIELD, TimedPart.FORCE, TimedPart.INTEGRATOR);

    final BenchFixture fixture;
    private final Path folder;
    private final Runnable rewind;
    private final Runnable action;
    private final int period;
    private long runs;
    private @Nullable OutputFolder output;

    SpallWorkload(Job.Ours job, Path folder) {
        this.folder = folder;
        fixture = new BenchFixture(job.benchCase(), job.platform(), folder);
        fixture.start();
        rewind = fixture.bookmark();
        period = job.work().period();
        if (FED_BY_OTHERS.contains(job.work())) {
            fixture.findForces();
        }
        action = switch (job.work()) {
            case STEP -> fixture.step(_ -> true);
            case GRADIENT -> fixture.alone("gradient");
            case STRESS -> fixture.alone("stress");
            case PHASE_FIELD -> fixture.alone("laplacian", "phase field");
            case FORCE -> fixture.alone("hourglass", "force");
            case VISCOSITY -> fixture.alone("motion", "viscosity");
            case INTEGRATOR -> fixture.step(kernel -> kernel.name().contains("integrator"));
            case EXPRESSION -> fixture.loads();
            case SET_UP -> setUp(job.platform(), job.benchCase().write(folder));
            case VTP_FRAME -> frames(FrameFormat.VTP);
            case LEGACY_FRAME -> frames(FrameFormat.LEGACY);
        };
    }

    @Override
    public void prepare() {
        if (runs++ % period == 0) {
            rewind.run();
        }
        if (output != null) {
            FrameFile.list(output.path()).forEach(frame -> frame.path().toFile().delete());
        }
    }

    @Override
    public void run() {
        action.run();
    }

    @Override
    public Facts facts() {
        return new Facts(
                fixture.model.particles(),
                fixture.cost(),
                fixture.backend.slowness().orElse(""));
    }

    @Override
    public void close() {
        if (output != null) {
            output.close();
        }
        fixture.close();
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
        PointCloud cloud = fixture.cloud();
        output = OutputFolder.open(folder.resolve("out"), OutputFolder.Earlier.OVERWRITE, 1);
        FrameSeries series = output.frames(1, format, 0, 1);
        output.begin();
        return () -> series.write(series.count(), cloud);
    }
}
