package spall.systems.surface;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.SurfaceSamples;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.loads.LoadReading;
import spall.systems.loads.Prescription;
import spall.systems.loads.Window;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Displacements that are prescribed on a body's true surface. A particle's strain is the mean over its volume, which the
 * divergence theorem gives from the displacement round it; so the gap between the prescribed and the actual surface,
 * times {@code N A / V}, joins its gradient. The reaction is then the particle's own stress on that surface, for any
 * material. A weak spring on the mean gap keeps the surface from drifting where the stress does not resist.
 */
public final class HeldSurfaces implements Physics {
    /** The spring alone would give a particle this share of the body's highest frequency squared. */
    private static final double SPRING = 0.025;

    /**
     * One condition.
     *
     * @param name that of its columns. A symmetry plane has none, and lets go where the body cracks
     * @param components by axis. Their patches may lack what an earlier condition holds alike
     */
    public record Hold(Optional<String> name, SurfacePatch patch, Map<Integer, SurfaceField> components) {
        /** Keeps the surface that lies in a symmetry plane from leaving it. */
        public static Hold mirror(Solid body, int axis, SurfaceSamples samples, Clock clock) {
            BitSet all = new BitSet();
            all.set(0, samples.count());
            SurfacePatch patch = new SurfacePatch(body, samples, all);
            Prescription.Rule zero = new Prescription.Rule(
                    _ -> new Prescription(Condition.of(true), Scalar.of(0), Condition.of(false)), true);
            return new Hold(
                    Optional.empty(), patch, Map.of(axis, new SurfaceField(body, patch, zero, Window.ALWAYS, clock)));
        }
    }

    /** One component of a condition at one particle: what it adds to a row of the gradient, and its spring. */
    private record Gap(int axis, SurfaceField field, SurfaceIntegrals extent, Vec3 strain, Scalar pull, Scalar energy) {
        Gap weakened(Scalar share) {
            return new Gap(axis, field, extent, strain, pull.times(share), energy.times(share));
        }
    }

    private final Solid body;
    private final List<Hold> holds;
    private final List<Hold> named;
    private final Optional<WeakeningSpring> weakening;
    private final WorkAccount account;
    private final double springRate;
    private final Component force;
    private final List<Component> reactions = new ArrayList<>();
    private final List<LoadReading> readings = new ArrayList<>();

    public HeldSurfaces(Solid body, List<Hold> holds, WorkAccount account) {
        this.body = body;
        this.holds = holds;
        this.named = holds.stream().filter(hold -> hold.name.isPresent()).toList();
        this.weakening = named.size() < holds.size()
                ? Optional.of(new WeakeningSpring(body, "symmetry spring"))
                : Optional.empty();
        this.account = account;
        this.springRate = springRate(body);
        this.force = SurfaceForce.declare(body, "surface reaction", particle -> reaction(holds, particle));
        for (Hold hold : named) {
            reactions.add(SurfaceForce.declare(
                    body, "reaction " + reactions.size(), particle -> reaction(List.of(hold), particle)));
            readings.add(new LoadReading(hold.name.orElseThrow()));
        }
    }

    /** The stiffness of such a spring, for each unit of a particle's mass. */
    public static double springRate(Solid body) {
        return SPRING
                * Math.pow(body.kinematics().correction().orElseThrow().frequency() * body.waveSpeed() / body.dx(), 2);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        switch (stage) {
            case STRAIN -> schedule.run(body.archetype(), "held surfaces", this::strain);
            case LOAD -> schedule.run(body.archetype(), "held surfaces", this::react);
            case OUTPUT -> schedule.run(body.archetype(), "held surfaces", this::read);
            default -> {}
        }
    }

    /** The reaction is the gradient of the stored energy. Work is done only where the prescribed surface moves. */
    @Override
    public List<Force> forces() {
        return List.of(new Force(body, particle -> particle.vector(force), Optional.empty()));
    }

    @Override
    public List<BalanceTerm> balance() {
        List<BalanceTerm> terms = new ArrayList<>(List.of(
                account,
                new BodyTotal(body, "Hourglass", BalanceTerm.Role.HELD, particle -> energy(gaps(holds, particle)))));
        weakening.ifPresent(spring -> terms.addAll(spring.terms()));
        return terms;
    }

    @Override
    public List<TableColumns> tables() {
        return readings.stream().map(LoadReading::columns).toList();
    }

    private void strain(Entity particle) {
        Mat3 added = gaps(holds, particle)
                .map(gap -> Mat3.IDENTITY.row(gap.axis).outer(gap.strain))
                .reduce(Mat3.ZERO, Mat3::plus);
        Component gradient = body.fields().gradient();
        particle.set(
                gradient, particle.tensor(gradient).plus(body.isBroken(particle).select(Mat3.ZERO, added)));
    }

    private void react(Entity particle) {
        for (int k = 0; k < named.size(); k++) {
            particle.set(
                    reactions.get(k), reaction(List.of(named.get(k)), particle).force());
        }
        weakening.ifPresent(spring -> spring.book(
                particle,
                energy(holds.stream().filter(hold -> hold.name.isEmpty()).flatMap(hold -> soundGaps(hold, particle)))));
        gaps(holds, particle).forEach(gap -> {
            SurfaceIntegrals rate = gap.field.rate(particle);
            particle.reduce(
                    account.power(),
                    stress(particle).row(gap.axis).dot(rate.normal()).plus(gap.pull.times(rate.area())));
        });
        reaction(holds, particle).apply(body, particle, force);
    }

    private void read(Entity particle) {
        for (int k = 0; k < named.size(); k++) {
            SurfaceIntegrals extent = named.get(k).patch.extent(particle);
            Vec3 travel = extent.displacement(particle.vector(body.fields().displacement()), freeGradient(particle));
            readings.get(k).add(particle, particle.vector(reactions.get(k)), travel, extent.area());
        }
    }

    private SurfaceForce reaction(List<Hold> some, Entity particle) {
        return gaps(some, particle)
                .map(gap -> {
                    Vec3 P = stress(particle).row(gap.axis);
                    return SurfaceForce.along(
                            gap.axis,
                            P.dot(gap.extent.normal()).plus(gap.pull.times(gap.extent.area())),
                            gap.extent
                                    .dipole()
                                    .transposed()
                                    .times(P)
                                    .plus(gap.extent.moment().times(gap.pull)));
                })
                .reduce(SurfaceForce.ZERO, SurfaceForce::plus);
    }

    private Stream<Gap> gaps(List<Hold> some, Entity particle) {
        return some.stream()
                .flatMap(hold -> soundGaps(hold, particle)
                        .map(gap -> hold.name.isPresent() ? gap : gap.weakened(body.soundness(particle))));
    }

    private Stream<Gap> soundGaps(Hold hold, Entity particle) {
        return hold.components.entrySet().stream()
                .map(component -> gap(component.getKey(), component.getValue(), particle));
    }

    private static Scalar energy(Stream<Gap> gaps) {
        return gaps.map(Gap::energy).reduce(Scalar.of(0), Scalar::plus);
    }

    private Gap gap(int axis, SurfaceField field, Entity particle) {
        SurfaceIntegrals extent = field.extent(particle);
        SurfaceIntegrals wanted = field.value(particle);
        Vec3 u = particle.vector(body.fields().displacement());
        Mat3 H = freeGradient(particle);
        Vec3 strain = wanted.normal()
                .minus(extent.normal().times(u.get(axis)))
                .minus(extent.dipole().times(H.row(axis)))
                .over(body.volume(particle));

        // The spring has its full rate on a cell's face or more, and less on less.
        Scalar face = body.kinematics().girth(particle).times(Math.pow(body.dx(), body.dim() - 1));
        Scalar inverseArea = extent.area().max(face.times(1e-9)).inverse();
        Scalar mean = wanted.area().minus(extent.displacement(u, H).get(axis)).times(inverseArea);
        Scalar pull = mean.times(body.ownMass(particle).times(springRate)).times(inverseArea.min(face.inverse()));
        return new Gap(
                axis,
                field,
                extent,
                strain,
                pull,
                pull.times(mean).times(extent.area()).times(0.5));
    }

    /** The gradient without the gaps, by which the samples move. */
    private Mat3 freeGradient(Entity particle) {
        return body.isBroken(particle)
                .select(
                        Mat3.ZERO,
                        body.freeGradient(
                                particle,
                                () -> body.kinematics()
                                        .gradient(particle, body.fields().displacement())));
    }

    /** With the viscous stress, which sees the gaps too. */
    private Mat3 stress(Entity particle) {
        return body.section().project(body.loadedStress(particle));
    }
}
