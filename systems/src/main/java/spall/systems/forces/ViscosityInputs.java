package spall.systems.forces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Memo;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.schedule.Assignments;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * Lays out what viscosity reads across bonds, in the working precision. Single precision gets copies from which the
 * body's mean motion is taken off, so that a body far away or in fast flight keeps the digits of its differences.
 */
final class ViscosityInputs {
    private final Solid body;
    private final long particles;
    private final Component position;
    private final Component velocity;
    private final Optional<Component> phase;
    /** The means of displacement and then of velocity, in single precision; otherwise empty. */
    final List<Uniform> means = new ArrayList<>();

    private final List<Reduction> totals = new ArrayList<>();

    ViscosityInputs(Solid body) {
        this.body = body;
        this.particles = body.particles();
        Archetype archetype = body.archetype();
        boolean copies = body.working() == Real.SINGLE;
        position = body.derivedVector("position", body.working());
        velocity = copies
                ? body.derivedVector("velocity copy", Real.SINGLE)
                : body.fields().velocity();
        phase = body.cracks()
                .map(cracks ->
                        copies ? archetype.declare("phase copy", Lifetime.DERIVED, Real.SINGLE) : cracks.phase());
        for (int k = 0; copies && k < 6; k++) {
            means.add(new Uniform(archetype + " mean motion " + k));
            totals.add(Reduction.sum("mean motion " + k));
        }
    }

    void store(Entity particle) {
        Vec3 u = particle.vector(body.fields().displacement());
        Vec3 v = particle.vector(body.fields().velocity());
        Rows rows = body.bonds().rows();
        Row first = rows.rows().getFirst();
        Vec3 X = particle.position()
                .minus(Solid.constant(
                        rows.position(first, first.runs().getFirst().from())));
        if (means.isEmpty()) {
            new Memo(position).offer(particle, () -> body.section().project(X.plus(u)));
            return;
        }
        particle.set(
                position,
                body.section().project(X.plus(u.minus(Vec3.of(i -> means.get(i).symbol())))));
        particle.set(
                velocity,
                body.section().project(v.minus(Vec3.of(i -> means.get(3 + i).symbol()))));
        phase.ifPresent(copy -> particle.set(copy, body.phase(particle)));
        for (int i = 0; i < 3; i++) {
            particle.reduce(totals.get(i), u.get(i));
            particle.reduce(totals.get(3 + i), v.get(i));
        }
    }

    /** Takes over the means that the last step found. */
    void updateMeans(Assignments next) {
        for (int k = 0; k < means.size(); k++) {
            next.set(means.get(k), totals.get(k).symbol().over(Uniform.exactly((double) particles)));
        }
    }

    /** {@code x_ji}. This way round, the processor loads the neighbour and subtracts it in one instruction. */
    Vec3 separation(View particle, Bond bond) {
        Function<Component, Vec3> difference =
                stored -> particle.vector(stored).minus(bond.j().vector(stored));
        Supplier<Vec3> afresh =
                () -> difference.apply(body.fields().displacement()).minus(bond.X());
        return means.isEmpty() ? new Memo(position).get(difference, afresh) : difference.apply(position);
    }

    /** {@code v_ji}. */
    Vec3 approach(View particle, Bond bond) {
        return particle.vector(velocity).minus(bond.j().vector(velocity));
    }

    Scalar phase(View particle) {
        return phase.map(particle::scalar).orElse(Scalar.of(1));
    }
}
