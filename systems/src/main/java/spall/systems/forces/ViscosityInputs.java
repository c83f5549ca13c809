package spall.systems.forces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.components.ComponentShapes;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * Lays out what viscosity reads across bonds, in the working precision. Single precision gets copies from which the
 * body's mean motion is taken off, so that a body far away or in fast flight keeps the digits of its differences.
 */
public final class ViscosityInputs implements EntitySystem {
    private final Solid body;
    /** {@code x}, unless bonds are so few that each may as well add up its own. */
    private final Optional<Component> position;

    private final Component velocity;
    private final Optional<Component> phase;
    /** The means of displacement and then of velocity, in single precision; otherwise empty. */
    private final List<Uniform> means = new ArrayList<>();

    private final List<Reduction> totals = new ArrayList<>();

    public ViscosityInputs(Solid body) {
        this.body = body;
        Archetype archetype = body.archetype();
        boolean copies = body.working() == Real.SINGLE;
        position = copies || !body.hasFewBonds()
                ? Optional.of(archetype.declare(
                        "position", Lifetime.DERIVED, body.working(), ComponentShapes.vector(body.dim())))
                : Optional.empty();
        velocity = copies
                ? archetype.declare("velocity copy", Lifetime.DERIVED, Real.SINGLE, ComponentShapes.vector(body.dim()))
                : body.fields().velocity();
        phase = body.cracks()
                .map(cracks ->
                        copies ? archetype.declare("phase copy", Lifetime.DERIVED, Real.SINGLE) : cracks.phase());
        for (int k = 0; copies && k < 6; k++) {
            means.add(new Uniform("mean motion " + k));
            totals.add(Reduction.sum("mean motion " + k));
        }
    }

    @Override
    public String name() {
        return "motion";
    }

    @Override
    public void describe(Entity particle) {
        Vec3 u = particle.vector(body.fields().displacement());
        Vec3 v = particle.vector(body.fields().velocity());
        Rows rows = body.bonds().rows();
        Row first = rows.rows().getFirst();
        Vec3 X = particle.position()
                .minus(Solid.constant(
                        rows.position(first, first.runs().getFirst().from())));
        if (means.isEmpty()) {
            position.ifPresent(x -> particle.set(x, X.plus(u)));
            return;
        }
        particle.set(
                position.orElseThrow(), X.plus(u.minus(Vec3.of(i -> means.get(i).symbol()))));
        particle.set(velocity, v.minus(Vec3.of(i -> means.get(3 + i).symbol())));
        phase.ifPresent(copy -> particle.set(copy, body.phase(particle)));
        for (int i = 0; i < 3; i++) {
            particle.reduce(totals.get(i), u.get(i));
            particle.reduce(totals.get(3 + i), v.get(i));
        }
    }

    /** Takes over the means that the last step found. */
    public void follow(long particles) {
        for (int k = 0; k < means.size(); k++) {
            means.get(k).set(totals.get(k).get() / particles);
        }
    }

    /** What a checkpoint must keep. */
    public List<Uniform> means() {
        return means;
    }

    /** {@code x_ji}. This way round, the processor loads the neighbour and subtracts it in one instruction. */
    Vec3 separation(View particle, Bond bond) {
        Component stored = position.orElse(body.fields().displacement());
        Vec3 difference = particle.vector(stored).minus(bond.j().vector(stored));
        return position.isPresent() ? difference : difference.minus(bond.X());
    }

    /** {@code v_ji}. */
    Vec3 approach(View particle, Bond bond) {
        return particle.vector(velocity).minus(bond.j().vector(velocity));
    }

    Scalar phase(View particle) {
        return phase.map(particle::scalar).orElse(Scalar.of(1));
    }
}
