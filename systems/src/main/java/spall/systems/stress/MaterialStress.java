package spall.systems.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.components.Fields;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.MaterialState;
import spall.systems.solid.Solid;

/** Finds a body's strain, and asks its material for the stress. */
public final class MaterialStress implements Physics {
    private final Solid body;
    private final Fields fields;
    private final MaterialState state;
    private final Clock clock;
    private final Component dissipated;

    private final Function<Entity, Mat3> addedStrain;
    /** The greatest {@code -J}, if an equation of state limits that. */
    private final Reduction compression = Reduction.max("compression");

    /**
     * What is added to the gradient is given here, and not by a system of its own, if it has to wait for other bodies.
     * The gradient then waits too, and need not be stored meanwhile.
     */
    public MaterialStress(Solid body, Clock clock, Function<Entity, Mat3> addedStrain) {
        this.addedStrain = addedStrain;
        this.body = body;
        this.fields = body.fields();
        this.state = body.state();
        this.clock = clock;
        this.dissipated = body.archetype()
                .declare("dissipated", body.failure().isPresent() ? Lifetime.STATE : Lifetime.DERIVED, Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        switch (stage) {
            case START ->
                schedule.run(
                        body.archetype(),
                        "start",
                        p -> MaterialState.set(
                                p, state.committed(), body.material().initialState()));
            case STRAIN -> schedule.run(body.archetype(), "gradient", this::strain);
            case STRESS -> schedule.run(body.archetype(), "stress", this::stress);
            case COMMIT ->
                schedule.run(
                        body.archetype(),
                        "commit",
                        p -> MaterialState.set(p, state.committed(), MaterialState.get(p, state.trial())));
            default -> {}
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        BodyTotal strain =
                BodyTotal.energy(body, "Strain", p -> p.scalar(fields.energy())).listedAs("STRAIN_ENERGY");
        BodyTotal plastic =
                BodyTotal.energy(body, "Plastic", p -> p.scalar(dissipated)).listedAs("PLASTIC_WORK");
        return body.material().dissipates() ? List.of(strain, plastic) : List.of(strain);
    }

    @Override
    public void review(Diagnostics diagnostics, boolean complete) {
        limitReached()
                .ifPresent(text ->
                        diagnostics.warning(body.material().eos().orElseThrow().position(), text));
    }

    /** Says so if the last stresses were found at the limit of the equation of state. */
    public Optional<String> limitReached() {
        return body.material().eos().flatMap(eos -> eos.describeLimit(-compression.get()));
    }

    @Override
    public List<FrameArray> arrays() {
        List<FrameArray> arrays = new ArrayList<>(List.of(
                new FrameArray(body, "Cauchy", Real.SINGLE, p -> voigt(body.cauchy(p))),
                FrameArray.scalar(
                        body,
                        "Von_Mises",
                        p -> body.cauchy(p).deviator().squaredNorm().times(1.5).sqrt()),
                FrameArray.scalar(body, "Pressure", p -> body.cauchy(p).trace().over(-3))));
        for (int k = 0; k < state.committed().size(); k++) {
            arrays.add(FrameArray.of(
                    body,
                    body.material().state().get(k).name(),
                    state.committed().get(k)));
        }
        arrays.add(legacyEnergy("Strain_Energy", fields.energy()));
        if (body.material().dissipates()) {
            arrays.add(legacyEnergy("Plastic_Work", dissipated));
        }
        return arrays;
    }

    private FrameArray legacyEnergy(String name, Component density) {
        return FrameArray.scalar(body, name, p -> p.scalar(density).times(body.volume(p)))
                .inLegacyFramesOnly();
    }

    private void strain(Entity particle) {
        Mat3 free = body.freeGradient(particle, () -> body.kinematics().gradient(particle, fields.displacement()));
        Mat3 H = body.kinematics().strain(particle, fields.displacement(), free).plus(addedStrain.apply(particle));
        particle.set(fields.gradient(), body.isBroken(particle).select(Mat3.ZERO, H));
    }

    private void stress(Entity particle) {
        Constitutive.Response response = body.material()
                .respond(body.input(
                        particle, body.deformation(particle), clock.elapsed().symbol()));
        Condition failed = body.hasFailed(particle);
        particle.set(fields.stress(), failed.select(Mat3.ZERO, body.section().asStress(response.stress())));
        particle.set(fields.energy(), failed.select(Scalar.of(0), response.energy()));
        particle.set(fields.addedStress(), Mat3.ZERO);
        body.material()
                .eos()
                .ifPresent(_ -> particle.reduce(
                        compression, body.deformation(particle).det().negated()));
        // A failed particle keeps the state and the plastic work that it had.
        particle.set(dissipated, failed.select(particle.scalar(dissipated), response.dissipated()));
        List<Scalar> kept = MaterialState.get(particle, state.committed());
        MaterialState.set(
                particle,
                state.trial(),
                IntStream.range(0, kept.size())
                        .mapToObj(
                                k -> failed.select(kept.get(k), response.state().get(k)))
                        .toList());
    }

    /** The entries xx, yy, zz, xy, yz and xz. */
    public static List<Scalar> voigt(Mat3 A) {
        return List.of(A.get(0, 0), A.get(1, 1), A.get(2, 2), A.get(0, 1), A.get(1, 2), A.get(0, 2));
    }
}
