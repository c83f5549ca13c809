package spall.systems.integrators;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import spall.components.Section;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.engine.schedule.UniformFormula;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.materials.Constitutive;
import spall.systems.materials.Sheets;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.StepStage;
import spall.systems.solid.MaterialState;
import spall.systems.solid.Solid;

/**
 * Follows how much faster than at rest a body's waves have become. Measuring that costs many steps' work, so it has a
 * pipeline of its own, which is compiled when strains first pass a percent and runs only when they have changed.
 */
public final class Stiffening {
    /** Below this strain no material is taken to stiffen. */
    private static final double SMALL_STRAIN = 0.01;

    /** By this share the wave speed should change between measurements, while the step is at its limit. */
    private static final double AIM = 0.02;

    /** The largest strain says nothing about the rest of the body, so a measurement also expires after some steps. */
    private static final double STEPS_PER_STRAIN = 25_000;

    private static final double LEAST_TOLERANCE = 1e-4;
    private static final double MOST_TOLERANCE = 0.1;

    /** The change of {@code F} by which the stress is differentiated. */
    private static final double PROBE = 1e-6;

    private final Extremes extremes;
    private final Solid body;
    private final CombinedPhysics physics;
    private final Reduction strain2 = Reduction.max("strain");
    private final Reduction stiffest = Reduction.max("stiffness");

    // As of the last measurement. All are zero before the first.
    private final Uniform gain;
    private final Uniform lastStrain;
    private final Uniform lastSqueeze;
    private final Uniform tolerance;
    private final Uniform age;

    /** 1 if the last step calls for a measurement. */
    private final Uniform due = new Uniform("stiffness is due");

    private final UniformFormula state;
    private @Nullable Pipeline measurement;

    Stiffening(Extremes extremes, CombinedPhysics physics) {
        this.extremes = extremes;
        this.body = extremes.dynamics().solid();
        this.physics = physics;
        String name = body.archetype() + " stiffening ";
        gain = new Uniform(name + "gain");
        lastStrain = new Uniform(name + "strain");
        lastSqueeze = new Uniform(name + "squeeze");
        tolerance = new Uniform(name + "tolerance");
        age = new Uniform(name + "age");
        state = new UniformFormula(List.of(strain(), squeeze(), allowed()));
    }

    /** Whether a body may need it. Plastic flow keeps elastic strains small. */
    public static boolean concerns(Solid body) {
        return body.material().hourglassModulus() >= body.material().shearModulus();
    }

    List<Uniform> carried() {
        return List.of(gain, lastStrain, lastSqueeze, tolerance, age);
    }

    /** A bound on the speed of the fastest wave through the reference shape, over that at rest. */
    Scalar speedRatio() {
        return gain.symbol().plus(1);
    }

    /** Adds the search for the largest {@code |C - I|^2}, from invariants that the step mostly has anyway. */
    void schedule(Schedule schedule) {
        schedule.run(body.archetype(), "time step", particle -> {
            Mat3 F = body.deformation(particle);
            Scalar I2 = F.cofactor().transposed().times(F.cofactor()).trace();
            Scalar misfit = F.squaredNorm().minus(1).squared().minus(I2.minus(1).times(2));
            particle.reduce(strain2, extremes.isSound(particle).select(misfit, 0));
        });
    }

    /** Counts a step, and decides whether to measure after it. */
    void count(Assignments next) {
        Scalar older = strain().lessThan(SMALL_STRAIN)
                .select(Scalar.of(0), age.symbol().plus(1));
        Scalar change = strain().minus(lastStrain.symbol())
                .abs()
                .max(squeeze().minus(lastSqueeze.symbol()).abs());
        Condition valid =
                change.lessThan(allowed()).and(older.lessThan(allowed().times(STEPS_PER_STRAIN)));
        next.set(age, older);
        next.set(due, valid.select(0, 1));
    }

    Condition isDue() {
        return due.symbol().greaterThan(0);
    }

    /**
     * Measures the body if that is due. It must come right after the step, before any observation.
     *
     * @param slack the stable step over the one that is taken
     */
    void follow(Backend backend, double slack) {
        if (due.get() == 0) {
            return;
        }
        double[] now = state.evaluate();
        double before = 1 + gain.get();
        gain.set(measure(backend) - 1);
        double aim = AIM + StrictMath.log(Math.max(1, slack)) / 4;
        double found = Math.abs((1 + gain.get()) / before - 1);
        tolerance.set(Math.clamp(now[2] * Math.min(2, aim / found), LEAST_TOLERANCE, Math.min(aim, MOST_TOLERANCE)));
        lastStrain.set(now[0]);
        lastSqueeze.set(now[1]);
        age.set(0);
        due.set(0);
    }

    private Scalar strain() {
        return strain2.symbol().max(0).sqrt().over(2);
    }

    private Scalar squeeze() {
        return extremes.greatestStretch().minus(1);
    }

    /** How far either of those may change before the next measurement. */
    private Scalar allowed() {
        return tolerance.symbol().greaterThan(0).select(tolerance.symbol(), SMALL_STRAIN);
    }

    private double measure(Backend backend) {
        if (measurement == null) {
            Scalar atRest = stiffness(Mat3.IDENTITY, body.material().initialState());
            Schedule schedule = new Schedule("stiffness", body.archetype().world(), Schedule.Mode.OBSERVE);
            physics.schedule(schedule, StepStage.SURFACE, StepStage.STRAIN)
                    .run(body.archetype(), "stiffness", particle -> {
                        Scalar now = stiffness(
                                body.deformation(particle),
                                MaterialState.get(particle, body.state().committed()));
                        particle.reduce(stiffest, extremes.isSound(particle).select(now.minus(atRest), 0));
                    });
            measurement = schedule.compile(backend, Backend.Pace.OCCASIONAL);
            backend.warmUp();
        }
        measurement.run();
        return Math.sqrt(1 + Math.clamp(stiffest.get() / body.modulus(), 0, Float.MAX_VALUE));
    }

    /**
     * The largest eigenvalue of {@code T_JL = sum_i dP_iJ / dF_iL}. Since {@code N T N} is the trace of the acoustic
     * tensor along {@code N}, it rises by as much as the stiffest wave's modulus, and rotation does not change it.
     */
    private Scalar stiffness(Mat3 F, List<Scalar> state) {
        UnaryOperator<Mat3> confined = at -> body.material()
                .respond(new Constitutive.Input(at, state, Scalar.of(0)))
                .stress();
        UnaryOperator<Mat3> stress = body.section() == Section.PLANE_STRESS ? Sheets.tangent(confined, F) : confined;
        Mat3 P = stress.apply(F);
        Mat3 T = Mat3.ZERO;
        for (int i = 0; i < 3; i++) {
            for (int L = 0; L < 3; L++) {
                if (body.section().spans(i) && body.section().spans(L)) {
                    Mat3 probe =
                            Mat3.IDENTITY.row(i).outer(Mat3.IDENTITY.row(L)).times(PROBE);
                    T = T.plus(stress.apply(F.plus(probe)).minus(P).row(i).outer(Mat3.IDENTITY.row(L)));
                }
            }
        }
        Vec3 values = body.section()
                .project(T.plus(T.transposed()))
                .times(0.5 / PROBE)
                .spectrum()
                .values();
        return values.x().max(values.y());
    }
}
