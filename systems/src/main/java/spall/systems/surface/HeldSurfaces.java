package spall.systems.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.loads.LoadReading;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.physics.WorkAccount;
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

    /** One condition. Its components are by axis, and their patches may lack what an earlier condition holds alike. */
    public record Hold(String name, SurfacePatch patch, Map<Integer, SurfaceField> components) {}

    /** One component of a condition at one particle: what it adds to a row of the gradient, and its spring. */
    private record Gap(
            int axis, SurfaceField field, SurfaceIntegrals extent, Vec3 strain, Scalar pull, Scalar energy) {}

    private final Solid body;
    private final List<Hold> holds;
    private final WorkAccount account;
    private final double springRate;
    private final Component force;
    private final List<Component> reactions = new ArrayList<>();
    private final List<LoadReading> readings = new ArrayList<>();

    public HeldSurfaces(Solid body, List<Hold> holds, WorkAccount account) {
        this.body = body;
        this.holds = holds;
        this.account = account;
        this.springRate = SPRING
                * Math.pow(body.kinematics().correction().orElseThrow().frequency() * body.waveSpeed() / body.dx(), 2);
        this.force = SurfaceForce.declare(body, "surface reaction", particle -> reaction(holds, particle));
        for (Hold hold : holds) {
            reactions.add(SurfaceForce.declare(
                    body, "reaction " + reactions.size(), particle -> reaction(List.of(hold), particle)));
            readings.add(new LoadReading(hold.name));
        }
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
        return List.of(
                account,
                new BodyTotal(
                        body,
                        "Hourglass",
                        BalanceTerm.Role.HELD,
                        particle -> gaps(holds, particle).map(Gap::energy).reduce(Scalar.of(0), Scalar::plus)));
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
        for (int k = 0; k < holds.size(); k++) {
            particle.set(
                    reactions.get(k), reaction(List.of(holds.get(k)), particle).force());
        }
        gaps(holds, particle).forEach(gap -> {
            SurfaceIntegrals rate = gap.field.rate(particle);
            particle.reduce(
                    account.power(),
                    stress(particle).row(gap.axis).dot(rate.normal()).plus(gap.pull.times(rate.area())));
        });
        reaction(holds, particle).apply(body, particle, force);
    }

    private void read(Entity particle) {
        for (int k = 0; k < holds.size(); k++) {
            SurfaceIntegrals extent = holds.get(k).patch.extent(particle);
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
                .flatMap(hold -> hold.components.entrySet().stream())
                .map(component -> gap(component.getKey(), component.getValue(), particle));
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
        double face = Math.pow(body.dx(), body.dim() - 1);
        Scalar inverseArea = extent.area().max(1e-9 * face).inverse();
        Scalar mean = wanted.area().minus(extent.displacement(u, H).get(axis)).times(inverseArea);
        Scalar pull = mean.times(body.mass(particle).times(springRate)).times(inverseArea.min(1 / face));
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
                        body.kinematics().gradient(particle, body.fields().displacement()));
    }

    /** With the viscous stress, which sees the gaps too. */
    private Mat3 stress(Entity particle) {
        return body.section()
                .project(particle.tensor(body.fields().stress()))
                .plus(particle.tensor(body.fields().addedStress()));
    }
}
