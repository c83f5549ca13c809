package spall.simulation.assembly;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spall.engine.schedule.Backend;
import spall.engine.schedule.MemoryNeed;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.systems.integrators.Breakdown;
import spall.systems.statics.StaticSolver;

/** A model on a back end. */
public final class Simulation {
    private static final long LARGE = 200L << 20;

    private final Model model;
    private final Backend backend;
    private final Pipeline start;
    private final Pipeline step;
    private final Pipeline observation;
    private final long bytes;
    private final StaticSolver.@Nullable Pipelines statics;

    /** Compiles a model's pipelines, and gives their columns memory. */
    public Simulation(Model model, Backend backend, boolean frames) {
        this.model = model;
        this.backend = backend;
        Schedule starting = model.start();
        Schedule stepping = model.step();
        Schedule observing = model.observation(frames);
        MemoryNeed need = MemoryNeed.of(backend.hostThreads(), starting, stepping, observing);
        this.bytes = need.working();
        // A device checks its own memory, when the kernels reach it.
        Resources.requireMemory(need.host(), model.world().ranks());
        if (bytes > LARGE) {
            // The columns are off the heap. Without this, the garbage of the set-up would stay in memory beside them.
            System.gc();
        }
        this.step = stepping.compile(backend, Backend.Pace.EVERY_STEP);
        this.start = starting.compile(backend, Backend.Pace.OCCASIONAL);
        this.observation = observing.compile(backend, Backend.Pace.OCCASIONAL);
        this.statics =
                model.statics().map(solver -> solver.compile(step, backend)).orElse(null);
    }

    public Model model() {
        return model;
    }

    public Backend backend() {
        return backend;
    }

    /** The bytes of this rank's columns, tables and scratch memory. */
    public long bytes() {
        return bytes;
    }

    /** Refuses what only its kernels can show to be wrong. It changes no state. */
    public void review() {
        model.input().statics().ifPresent(card -> LooseParts.refuse(model, card, backend));
    }

    /** Sets the state at time 0, and observes it. */
    public void start() {
        start.run();
        backend.warmUp();
        if (statics != null) {
            model.statics().orElseThrow().settle(statics);
        }
        observe();
        model.stepper().plan();
    }

    /** Takes one step, or searches a while for the next equilibrium, or throws a {@link Breakdown}. */
    public void advance() {
        advance(1, Double.POSITIVE_INFINITY);
    }

    /** The same, but a device may take up to so many steps. It stops with the one that reaches a time. */
    public void advance(long most, double until) {
        if (statics != null) {
            model.statics().orElseThrow().advance(statics);
            return;
        }
        model.stepper().advance(step, most, until);
        model.stepper().followStiffness(backend);
    }

    /** Brings the books and the snapshots up to date, or throws a {@link Breakdown}. */
    public void observe() {
        model.stepper().observe(observation);
        model.stepper().check();
    }

    /** The time spent so far, by system or by group of fused systems. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>(step.seconds());
        seconds.put(
                "output",
                observation.seconds().values().stream().mapToDouble(s -> s).sum());
        return seconds;
    }

    /** What this rank sends to others in one step. */
    public long haloBytes() {
        return step.haloBytes();
    }
}
