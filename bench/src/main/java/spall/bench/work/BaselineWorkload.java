package spall.bench.work;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import spall.bench.baseline.Interpreter;
import spall.bench.baseline.Particles;
import spall.bench.baseline.PlainFrame;
import spall.bench.baseline.Solver;
import spall.bench.baseline.Team;
import spall.bench.limits.Cost;
import spall.engine.ecs.Real;
import spall.grammar.expression.Expression;
import spall.grammar.model.Body;

/** Runs one part of the baseline for timing. Spall only reads the case and draws the shapes for it, which is not timed. */
final class BaselineWorkload implements Workload {
    private final TimedPart work;
    private final Team team;
    private final BenchFixture fixture;
    private final Runnable action;
    private Runnable rewind = () -> {};
    private int period = 1;
    private long runs;

    /** Absent where the work needs no bonds. */
    @Nullable
    Solver solver;

    /** The expression's value at each particle. */
    double[] values = new double[0];

    BaselineWorkload(Job.Baseline job, Path folder) {
        work = job.work();
        team = new Team(job.threads());
        fixture = new BenchFixture(
                job.benchCase(),
                new Platform(Platform.Device.SCALAR, job.threads(), Real.DOUBLE, job.pluginFolders()),
                folder);
        action = switch (work) {
            case STEP -> start()::step;
            case GRADIENT -> start()::gradient;
            case STRESS -> start()::stress;
            case PHASE_FIELD -> start()::phaseField;
            case FORCE -> start()::force;
            case VISCOSITY -> start()::viscosity;
            case INTEGRATOR -> start()::integrate;
            case EXPRESSION -> interpret(start().bodies().getFirst());
            case SET_UP -> () -> assemble().step();
            case VTP_FRAME, LEGACY_FRAME -> frames(folder.resolve("frame.bin"));
        };
    }

    @Override
    public void prepare() {
        if (runs++ % period == 0) {
            rewind.run();
        }
    }

    @Override
    public void run() {
        action.run();
    }

    @Override
    public Facts facts() {
        prepare();
        boolean surveyed = work == TimedPart.STEP || work == TimedPart.STRESS;
        return new Facts(fixture.model.particles(), Cost.NONE, solver != null && surveyed ? solver.survey(action) : "");
    }

    @Override
    public void close() {
        team.close();
        fixture.close();
    }

    private Solver assemble() {
        return new Solver(
                fixture.model.bodies().stream()
                        .map(body -> new Particles(body, team))
                        .toList(),
                fixture.model.input().constants().cfl(),
                team);
    }

    private Solver start() {
        Solver started = assemble();
        for (int b = 0; b < started.bodies().size(); b++) {
            Wave.in(fixture.model, b).impose(started.bodies().get(b));
        }
        rewind = started.bookmark();
        period = work.period();
        // This leaves strains, stresses and accelerations for the systems on their own.
        started.step();
        solver = started;
        return started;
    }

    private Runnable interpret(Particles body) {
        Body card = fixture.model.input().bodies().getFirst();
        Expression load = card.forces().getFirst().condition().z().orElseThrow();
        values = new double[body.count()];
        return () -> team.share(body.count(), (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = new Interpreter(body.position(i), body.displacement(i), 0).evaluate(load);
            }
        });
    }

    private Runnable frames(Path file) {
        fixture.start();
        PlainFrame frame = new PlainFrame(fixture.cloud());
        rewind = () -> file.toFile().delete();
        return () -> frame.write(file);
    }
}
