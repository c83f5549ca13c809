package spall.systems.phasefield;

import java.util.List;
import java.util.Optional;
import spall.components.Fields;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.loads.Prescription;
import spall.systems.materials.Constitutive;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.CourantLimit;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.MaterialState;
import spall.systems.solid.Solid;

/** Brittle fracture: a phase field that the largest tensile energy so far drives, and that degrades tensile stress. */
public final class PhaseField implements Physics {
    /**
     * A body's resistance to cracks.
     *
     * @param gc the energy of a unit of crack area
     * @param lowest a bound below which {@code s} may not fall
     */
    public record Toughness(double gc, double lengthScale, Optional<Prescription.Rule> lowest) {}

    private final Solid body;
    private final Toughness toughness;
    private final Formulation formulation;
    private final Clock clock;
    private final Component phase;
    private final Component rate;
    /** The largest tensile energy so far, and the same with the step that is being tried. */
    private final Component history;

    private final Component trialHistory;
    private final Component laplacian;
    private final Component brokenDisplacement;

    public PhaseField(Solid body, Toughness toughness, Formulation formulation, Clock clock) {
        this.body = body;
        this.toughness = toughness;
        this.formulation = formulation;
        this.clock = clock;
        Archetype particles = body.archetype();
        phase = body.cracks().orElseThrow().phase();
        rate = particles.declare("phase rate", Lifetime.STATE, Real.DOUBLE);
        history = particles.declare("history", Lifetime.STATE, Real.DOUBLE);
        trialHistory = particles.declare("trial history", Lifetime.DERIVED, Real.DOUBLE);
        laplacian = particles.declare("laplacian", Lifetime.DERIVED, Real.DOUBLE);
        brokenDisplacement = body.derivedVector("broken displacement", Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        Archetype particles = body.archetype();
        switch (stage) {
            case START -> schedule.run(particles, "start", p -> p.set(phase, Scalar.of(1)));
            case PREDICT -> schedule.run(particles, "phase field", p -> drift(p, p.scalar(rate)));
            case STRESS -> schedule.run(particles, "stress", this::degrade);
            case COMMIT -> schedule.run(particles, "commit", p -> p.set(history, p.scalar(trialHistory)));
            case FORCE -> schedule.run(particles, "laplacian", this::gather);
            case UPDATE -> schedule.run(particles, "phase field", this::update);
            default -> {}
        }
    }

    /** The energy of cracks measures their area, and is not a flow. So it stands beside the balance. */
    @Override
    public List<BalanceTerm> balance() {
        return List.of(
                new BodyTotal(body, "Fracture", BalanceTerm.Role.OTHER, this::energy).listedAs("FRACTURE_ENERGY"));
    }

    @Override
    public List<CourantLimit> courantLimits() {
        double c = body.waveSpeed();
        double omega2 = 2 * c * c * body.bonds().frequencies().difference() * (formulation.isExact() ? 1 : 2);
        // The field's own damping, at least c / l, is implicit and so widens its limit.
        double relief = c / toughness.lengthScale;
        double step = (relief + Math.sqrt(relief * relief + 4 * omega2)) / omega2;
        return CourantLimit.constant(body, step * c / body.smoothing().h());
    }

    @Override
    public List<FrameArray> arrays() {
        return List.of(FrameArray.of(body, "Phasefield", phase));
    }

    private void degrade(Entity particle) {
        Fields fields = body.fields();
        Constitutive.Tension tension = body.material()
                .tension(
                        body.deformation(particle),
                        MaterialState.get(particle, body.state().trial()));
        Scalar change = body.phase(particle).squared().minus(1);
        Mat3 P = particle.tensor(fields.stress())
                .plus(body.section().asStress(tension.stress()).times(change));
        Scalar energy = particle.scalar(fields.energy()).plus(tension.energy().times(change));
        // F = I frees a broken particle of stress, unless its material has a memory.
        Condition cleared = body.material().state().isEmpty() ? Condition.of(false) : body.isBroken(particle);
        particle.set(fields.stress(), cleared.select(Mat3.ZERO, P));
        particle.set(fields.energy(), cleared.select(Scalar.of(0), energy));
        particle.set(trialHistory, tension.energy().max(particle.scalar(history)));
    }

    /** Gathers what the update needs from the neighbours. */
    private void gather(Entity particle) {
        particle.set(laplacian, formulation.laplacian(body, particle));
        formulation.brokenDisplacement(body, particle).ifPresent(u -> particle.set(brokenDisplacement, u));
    }

    /** Kicks the rate and then moves {@code s}. Damping and the local terms are implicit, so no history is too large. */
    private void update(Entity particle) {
        double l = toughness.lengthScale;
        double c = body.waveSpeed();
        Scalar kick = clock.kick().symbol();
        // With this, s'' = c^2 (lap + (1 - drive s) / 4 l^2) - (c / l) sqrt(drive) s'.
        Scalar drive = particle.scalar(history).times(4 * l / toughness.gc).plus(1);
        double local = c * c / (4 * l * l);
        Scalar force = particle.scalar(laplacian)
                .times(c * c)
                .plus(Scalar.of(1).minus(drive.times(particle.scalar(phase))).times(local));
        Scalar resistance = drive.sqrt()
                .times(kick.times(c / l))
                .plus(drive.times(kick.times(clock.drift().symbol()).times(local)))
                .plus(1);
        drift(particle, particle.scalar(rate).plus(force.times(kick)).over(resistance));

        if (formulation.brokenDisplacement(body, particle).isPresent()) {
            Component u = body.fields().displacement();
            particle.set(u, body.isBroken(particle).select(particle.vector(brokenDisplacement), particle.vector(u)));
        }
    }

    private Scalar energy(Entity particle) {
        double l = toughness.lengthScale;
        Scalar damage = Scalar.of(1).minus(body.phase(particle));
        Vec3 slope = body.kinematics().gradient(particle, body::phase);
        Scalar crackDensity =
                damage.squared().over(4 * l).plus(slope.squaredNorm().times(l));
        return crackDensity.times(toughness.gc).times(body.volume(particle));
    }

    private void drift(Entity particle, Scalar speed) {
        Scalar free = particle.scalar(phase).plus(speed.times(clock.drift().symbol()));
        Prescription.Variables variables = Prescription.Variables.of(
                body, particle, clock.forceTime().symbol(), clock.dt().symbol());
        Scalar lowest = toughness
                .lowest
                .map(rule -> rule.at().apply(variables).orElse(Scalar.of(0)).max(0))
                .orElse(Scalar.of(0));
        Scalar bounded = free.max(lowest).min(1);
        Scalar s = body.isBroken(particle)
                .or(bounded.lessThan(body.cracks().orElseThrow().brokenBelow()))
                .select(Scalar.of(0), bounded);
        particle.set(phase, s);
        particle.set(rate, s.equalTo(free).select(speed, 0));
    }
}
