package spall.systems.phasefield;

import spall.components.ComponentShapes;
import spall.components.PhaseFields;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.grammar.model.Body;
import spall.math.Scalar;
import spall.systems.forces.Formulation;
import spall.systems.loads.Prescription;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** The systems that move the phase field of one body. */
public final class PhaseField {
    private final Solid body;
    private final PhaseFields fields;
    private final Body.Fracture card;
    private final Formulation formulation;
    private final Clock clock;
    private final Component refuge;

    public PhaseField(Solid body, Formulation formulation, Clock clock) {
        this.body = body;
        this.fields = body.cracks().orElseThrow();
        this.card = body.card().fracture().orElseThrow();
        this.formulation = formulation;
        this.clock = clock;
        this.refuge = body.archetype()
                .declare("broken displacement", Lifetime.DERIVED, Real.DOUBLE, ComponentShapes.vector(body.dim()));
    }

    /** Gathers what the update needs from the neighbours. */
    public EntitySystem laplacian() {
        return EntitySystem.of("laplacian", particle -> {
            particle.set(fields.laplacian(), formulation.laplacian(body, particle));
            formulation.brokenDisplacement(body, particle).ifPresent(u -> particle.set(refuge, u));
        });
    }

    /** Moves {@code s} at its present rate. */
    public EntitySystem predictor() {
        return EntitySystem.of("phase field", particle -> drift(particle, particle.scalar(fields.rate())));
    }

    /** Kicks the rate and then moves {@code s}. Damping and the local terms are implicit, so no history is too large. */
    public EntitySystem update() {
        return EntitySystem.of("phase field", particle -> {
            double l = card.lengthScale();
            double c = body.waveSpeed();
            Scalar s = particle.scalar(fields.phase());
            Scalar kick = clock.kick().symbol();
            // With this, s'' = c^2 (lap + (1 - drive s) / 4 l^2) - (c / l) sqrt(drive) s'.
            Scalar drive =
                    particle.scalar(fields.history()).times(4 * l / card.gc()).plus(1);
            double local = c * c / (4 * l * l);
            Scalar force = particle.scalar(fields.laplacian())
                    .times(c * c)
                    .plus(Scalar.of(1).minus(drive.times(s)).times(local));
            Scalar resistance = drive.sqrt()
                    .times(kick.times(c / l))
                    .plus(drive.times(kick.times(clock.drift().symbol()).times(local)))
                    .plus(1);
            drift(
                    particle,
                    particle.scalar(fields.rate()).plus(force.times(kick)).over(resistance));
            if (formulation.brokenDisplacement(body, particle).isPresent()) {
                Component u = body.fields().displacement();
                particle.set(u, body.isBroken(particle).select(particle.vector(refuge), particle.vector(u)));
            }
        });
    }

    /** The energy of the cracks, per reference volume. */
    public Scalar energy(Entity particle) {
        double l = card.lengthScale();
        Scalar damage = Scalar.of(1).minus(body.phase(particle));
        return damage.squared()
                .over(4 * l)
                .plus(body.gradient(particle, body::phase).squaredNorm().times(l))
                .times(card.gc());
    }

    private void drift(Entity particle, Scalar rate) {
        Scalar free =
                particle.scalar(fields.phase()).plus(rate.times(clock.drift().symbol()));
        Prescription.Variables variables = Prescription.Variables.of(
                body, particle, clock.forceTime().symbol(), clock.dt().symbol());
        Scalar lowest = card.restrictphi()
                .map(expression -> Prescription.of(expression, variables)
                        .orElse(Scalar.of(0))
                        .max(0))
                .orElse(Scalar.of(0));
        Scalar bounded = free.max(lowest).min(1);
        Scalar s = body.isBroken(particle).or(bounded.lessThan(card.pflim())).select(Scalar.of(0), bounded);
        particle.set(fields.phase(), s);
        particle.set(fields.rate(), s.equalTo(free).select(rate, 0));
    }
}
