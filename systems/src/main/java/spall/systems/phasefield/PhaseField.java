package spall.systems.phasefield;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spall.components.Fields;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.forces.Formulation;
import spall.systems.loads.Prescription;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Measure;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.CourantLimit;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.Unknown;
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
    private final Component tensileEnergy;
    private final Function<Entity, Scalar> hourglassEnergy;
    private final FractureBooks books;
    private final Reduction error = Reduction.max("phase error");
    private final Component laplacian;
    private final Component brokenDisplacement;

    private final Function<Entity, Scalar> inflow;

    /**
     * Declares the field's state.
     *
     * @param hourglassEnergy which is degraded too, for a unit of an undamaged particle's cell
     * @param inflow what other bodies add to the Laplacian
     */
    public PhaseField(
            Solid body,
            Toughness toughness,
            Formulation formulation,
            Function<Entity, Scalar> hourglassEnergy,
            Function<Entity, Scalar> inflow,
            Clock clock) {
        this.inflow = inflow;
        this.hourglassEnergy = hourglassEnergy;
        this.books = new FractureBooks(body, toughness, clock);
        this.body = body;
        this.toughness = toughness;
        this.formulation = formulation;
        this.clock = clock;
        Archetype particles = body.archetype();
        phase = body.cracks().orElseThrow().phase();
        rate = particles.declare("phase rate", Lifetime.STATE, Real.DOUBLE);
        history = particles.declare("history", Lifetime.STATE, Real.DOUBLE);
        trialHistory = particles.declare("trial history", Lifetime.DERIVED, Real.DOUBLE);
        tensileEnergy = particles.declare("tensile energy", Lifetime.DERIVED, Real.DOUBLE);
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
            case FORCE ->
                schedule.run(particles, "laplacian", this::gather)
                        .run(particles, "fracture energy", clock.inertial() ? this::book : this::weigh);
            case UPDATE -> schedule.run(particles, "phase field", clock.inertial() ? this::update : this::relax);
            default -> {}
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return books.terms(rate);
    }

    @Override
    public List<Unknown> unknowns() {
        return List.of(new Unknown(body, phase, error));
    }

    @Override
    public List<CourantLimit> courantLimits() {
        if (!clock.inertial()) {
            return List.of();
        }
        double c = body.waveSpeed();
        double omega2 = 2 * c * c * body.bonds().frequencies().difference() * (formulation.isExact() ? 1 : 2);
        // The field's own damping, at least c / l, is implicit and so widens its limit.
        double relief = c / toughness.lengthScale;
        double step = (relief + Math.sqrt(relief * relief + 4 * omega2)) / omega2;
        return CourantLimit.constant(body, step * c / body.smoothing().h());
    }

    @Override
    public List<FrameArray> arrays() {
        return List.of(
                FrameArray.of(body, "Phasefield", phase),
                FrameArray.scalar(body, "Fracture_Energy", books::crackEnergy).inLegacyFramesOnly());
    }

    private void degrade(Entity particle) {
        Fields fields = body.fields();
        Constitutive.Tension tension = body.material()
                .tension(
                        body.deformation(particle),
                        MaterialState.get(particle, body.state().trial()));
        Scalar soundness = body.soundness(particle);
        Mat3 P = body.section().asStress(tension.degrade(particle.tensor(fields.stress()), soundness));
        Scalar energy = particle.scalar(fields.energy()).plus(tension.energy().times(soundness.minus(1)));
        // F = I frees a broken particle of stress, unless its material has a memory.
        Condition cleared = body.material().state().isEmpty() ? Condition.of(false) : body.isBroken(particle);
        particle.set(fields.stress(), cleared.select(Mat3.ZERO, P));
        particle.set(fields.energy(), cleared.select(Scalar.of(0), energy));
        particle.set(tensileEnergy, tension.energy());
        particle.set(trialHistory, tension.energy().max(particle.scalar(history)));
    }

    /** Gathers what the update needs from the neighbours. */
    private void gather(Entity particle) {
        particle.set(laplacian, formulation.laplacian(body, particle).plus(inflow.apply(particle)));
        formulation.brokenDisplacement(body, particle).ifPresent(u -> particle.set(brokenDisplacement, u));
    }

    /**
     * Books the coming step by its planned size. Its true size is known only after the forces, when the energies would have
     * had to be kept in memory.
     */
    private void book(Entity particle) {
        Scalar kicked = kickedRate(particle);
        Scalar untilNextForces =
                clock.kick().symbol().times(2).minus(clock.elapsed().symbol());
        Scalar free = particle.scalar(phase).plus(kicked.times(untilNextForces));
        Scalar landing = bounded(particle, free);
        books.book(
                particle,
                new FractureBooks.Step(
                        particle.scalar(rate),
                        kicked,
                        acceleration(particle),
                        resistance(particle),
                        landing,
                        landing.equalTo(free).not()),
                new FractureBooks.Loading(
                        particle.scalar(tensileEnergy), hourglassEnergy.apply(particle), particle.scalar(history)));
    }

    private void update(Entity particle) {
        drift(particle, kickedRate(particle));
        if (formulation.brokenDisplacement(body, particle).isPresent()) {
            Component u = body.fields().displacement();
            particle.set(u, body.isBroken(particle).select(particle.vector(brokenDisplacement), particle.vector(u)));
        }
    }

    /** Without inertia: the value that would balance a particle if its neighbours kept theirs. */
    private Scalar balanced(Entity particle, Scalar share) {
        // Twice the sum of the weights leaves room for bonds to mirror images and across seams.
        Scalar stiffness = body.kinematics()
                .measure(particle, Measure.WEIGHT)
                .times(4 * body.waveSpeed() * body.waveSpeed() / body.bonds().m0())
                .plus(drive(particle).times(localFrequency2()));
        return particle.scalar(phase)
                .plus(acceleration(particle).over(stiffness).times(share));
    }

    private void relax(Entity particle) {
        particle.set(phase, bounded(particle, balanced(particle, clock.drift().symbol())));
    }

    /** The local terms alone bound the error, since the Laplacian only spreads it. */
    private void weigh(Entity particle) {
        Scalar s = particle.scalar(phase);
        Scalar free = balanced(particle, Scalar.of(1));
        Scalar distance = acceleration(particle).abs().over(drive(particle).times(localFrequency2()));
        particle.reduce(error, bounded(particle, free).equalTo(s).select(Scalar.of(0), distance));
    }

    /** Damping and the local terms are implicit, so no history is too large. */
    private Scalar kickedRate(Entity particle) {
        return particle.scalar(rate)
                .plus(acceleration(particle).times(clock.kick().symbol()))
                .over(resistance(particle));
    }

    /** With this, {@code s'' = c^2 (lap + (1 - drive s) / 4 l^2) - (c / l) sqrt(drive) s'}. */
    private Scalar drive(Entity particle) {
        return particle.scalar(clock.inertial() ? history : trialHistory)
                .times(4 * toughness.lengthScale / toughness.gc)
                .plus(1);
    }

    private Scalar acceleration(Entity particle) {
        return particle.scalar(laplacian)
                .times(body.waveSpeed() * body.waveSpeed())
                .plus(Scalar.of(1)
                        .minus(drive(particle).times(particle.scalar(phase)))
                        .times(localFrequency2()));
    }

    private Scalar resistance(Entity particle) {
        Scalar kick = clock.kick().symbol();
        return drive(particle)
                .sqrt()
                .times(kick.times(body.waveSpeed() / toughness.lengthScale))
                .plus(drive(particle).times(kick.times(clock.drift().symbol()).times(localFrequency2())))
                .plus(1);
    }

    private double localFrequency2() {
        return body.waveSpeed() * body.waveSpeed() / (4 * toughness.lengthScale * toughness.lengthScale);
    }

    private void drift(Entity particle, Scalar speed) {
        Scalar free = particle.scalar(phase).plus(speed.times(clock.drift().symbol()));
        Scalar s = bounded(particle, free);
        particle.set(phase, s);
        particle.set(rate, s.equalTo(free).select(speed, 0));
    }

    private Scalar bounded(Entity particle, Scalar free) {
        Prescription.Variables variables = Prescription.Variables.of(
                body, particle, clock.forceTime().symbol(), clock.dt().symbol());
        Scalar lowest = toughness
                .lowest
                .map(rule -> rule.at().apply(variables).orElse(Scalar.of(0)).max(0))
                .orElse(Scalar.of(0));
        Scalar bounded = free.max(lowest).min(1);
        return body.isBroken(particle)
                .or(bounded.lessThan(body.cracks().orElseThrow().brokenBelow()))
                .select(Scalar.of(0), bounded);
    }
}
