package spall.systems.surface;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.layout.BondCoefficients;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.loads.LoadReading;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** Pressures and tractions on a body's true surface. */
public final class SurfaceLoads implements Physics {
    /** One load on a patch. */
    public sealed interface Load {
        String name();

        SurfacePatch patch();

        List<SurfaceField> fields();
    }

    /** Pushes on the surface as it now is. */
    public record Pressure(String name, SurfacePatch patch, SurfaceField value) implements Load {
        @Override
        public List<SurfaceField> fields() {
            return List.of(value);
        }
    }

    /** A force for each unit of reference area, fixed in direction. Its components are by axis. */
    public record Traction(String name, SurfacePatch patch, Map<Integer, SurfaceField> components) implements Load {
        @Override
        public List<SurfaceField> fields() {
            return List.copyOf(components.values());
        }
    }

    private final Solid body;
    private final List<Load> loads;
    private final BondCoefficients gradient;
    private final WorkAccount account;
    private final Component force;
    private final List<LoadReading> readings;

    /** The table {@code gradient} gives the gradient at the particles that are loaded. */
    public SurfaceLoads(Solid body, List<Load> loads, BondCoefficients gradient, WorkAccount account) {
        this.body = body;
        this.loads = loads;
        this.gradient = gradient;
        this.account = account;
        this.force = SurfaceForce.declare(body, "surface load", particle -> total(particle, false));
        this.readings = loads.stream().map(load -> new LoadReading(load.name())).toList();
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.LOAD) {
            schedule.run(body.archetype(), "surface loads", this::apply);
        } else if (stage == StepStage.OUTPUT) {
            schedule.run(body.archetype(), "surface loads", this::read);
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(
                body,
                particle -> particle.vector(force).plus(total(particle, true).force()),
                account));
    }

    @Override
    public List<TableColumns> tables() {
        return readings.stream().map(LoadReading::columns).toList();
    }

    private void apply(Entity particle) {
        SurfaceForce steady = total(particle, false);
        // How much of a window a kick holds is known only once the step is chosen, so such forces are not stored.
        SurfaceForce total =
                steady.plus(new SurfaceForce(Vec3.ZERO, total(particle, true).dipole()));
        total.apply(body, particle, force);
        // The integrator books the work of the force, but does not see the dipole.
        Component v = body.fields().velocity();
        Mat3 rate = body.unlessCut(
                particle,
                body.kinematics().gradient(particle, v, gradient),
                bonds -> bonds.moment(v)
                        .times(particle.tensor(body.failure().orElseThrow().fluxScale())
                                .transposed()));
        particle.reduce(account.power(), total.dipoleOn(body, particle).dot(rate));
    }

    private void read(Entity particle) {
        for (int k = 0; k < loads.size(); k++) {
            SurfaceIntegrals extent = loads.get(k).patch().extent(particle);
            Vec3 travel = extent.displacement(
                    particle.vector(body.fields().displacement()),
                    particle.tensor(body.fields().gradient()));
            readings.get(k)
                    .add(
                            particle,
                            of(loads.get(k), particle, field -> field.value(particle))
                                    .force(),
                            travel,
                            extent.area());
        }
    }

    /** The loads that have a window of time, or else the others. */
    private SurfaceForce total(Entity particle, boolean windowed) {
        return loads.stream()
                .filter(load ->
                        load.fields().stream().anyMatch(field -> !field.window().isAlways()) == windowed)
                .map(load -> of(load, particle, field -> field.mean(particle)))
                .reduce(SurfaceForce.ZERO, SurfaceForce::plus);
    }

    /** A failed particle has no surface left to bear a load. */
    private SurfaceForce of(Load load, Entity particle, Function<SurfaceField, SurfaceIntegrals> integrals) {
        SurfaceForce whole = onSound(load, particle, integrals);
        Scalar share = body.hasFailed(particle).select(0, 1);
        return new SurfaceForce(whole.force().times(share), whole.dipole().times(share));
    }

    private SurfaceForce onSound(Load load, Entity particle, Function<SurfaceField, SurfaceIntegrals> integrals) {
        return switch (load) {
            case Pressure pressure -> {
                // Nanson's formula takes a reference area to the present one.
                Mat3 push = body.section()
                        .project(body.deformation(particle).cofactor())
                        .times(-1);
                SurfaceIntegrals p = integrals.apply(pressure.value);
                yield new SurfaceForce(push.times(p.normal()), push.times(p.dipole()));
            }
            case Traction traction ->
                traction.components.entrySet().stream()
                        .map(component -> {
                            SurfaceIntegrals t = integrals.apply(component.getValue());
                            return SurfaceForce.along(component.getKey(), t.area(), t.moment());
                        })
                        .reduce(SurfaceForce.ZERO, SurfaceForce::plus);
        };
    }
}
