package spall.systems.contact;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;
import spall.systems.physics.Force;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** This rank's particles of one body that can come to lie on its surface. They carry its state to {@link Surface} and the force back. */
final class Patch {
    /** A surface counts as stretched by at most this much, which bounds the cost of the search. */
    private static final double LARGEST_STRETCH = 3;

    private final Solid body;
    private final Archetype archetype;
    private final Component particle;
    private final Component reference;
    private final Component mass;
    /** 1 for a particle that is on the surface from the start. */
    private final Component outer;
    /** Of the body's particles: the current spacing along the surface, and the number of broken nearest neighbours. */
    private final Component spacing;

    private final Component exposure;

    private final Component force;

    Patch(Solid body) {
        this.body = body;
        LongToDoubleFunction isOuter = outerParticles(body);
        Layout layout = body.bonds().layout();
        long[] slots = layout.ownedSlots()
                .filter(slot -> body.cracks().isPresent() || isOuter.applyAsDouble(slot) > 0)
                .toArray();
        archetype = body.archetype()
                .world()
                .add("surface of " + body.archetype(), Layout.list(slots.length, layout.lanes()));
        particle = fixed("particle", Variable.fresh("slot", 1), slots, _ -> slot -> (double) slot);
        reference = fixed("reference position", body.section().vector(), slots, body::coordinate);
        LongToDoubleFunction volume = body.kinematics().volumes();
        mass = fixed(
                "mass", Variable.fresh("mass", 1), slots, _ -> slot -> body.density() * volume.applyAsDouble(slot));
        outer = fixed("outer", Variable.fresh("outer", 1), slots, _ -> isOuter);
        force = body.derivedVector("contact force", Real.DOUBLE);
        spacing = body.archetype().declare("spacing", Lifetime.DERIVED, Real.DOUBLE);
        List<Scalar> sample = body.cracks().isPresent() ? Variable.fresh("exposure", 1) : List.of(Scalar.of(0));
        exposure = body.archetype().declare("exposure", Lifetime.DERIVED, Real.DOUBLE, sample);
    }

    int size() {
        return (int) archetype.layout().owned();
    }

    /** Adds the systems that copy the patch to the surface's entities from {@code first} on. */
    void publish(Schedule schedule, Surface surface, int first) {
        schedule.run(body.archetype(), "surface", this::measure);
        schedule.run(archetype, "contact search", entity -> {
            View p = entity.at(entity.scalar(particle));
            Scalar there = entity.slot().plus(first);
            BiConsumer<Component, List<Scalar>> copy =
                    (to, values) -> entity.scatter(Condition.of(true), there, to, values);
            Vec3 u = p.vector(body.fields().displacement());
            copy.accept(surface.position(), entity.vector(reference).plus(u).entries());
            copy.accept(surface.velocity(), p.get(body.fields().velocity()));
            copy.accept(surface.mass(), entity.get(mass));
            Condition onSurface = entity.scalar(outer).plus(p.scalar(exposure)).greaterThan(0);
            copy.accept(surface.active(), List.of(onSurface.select(1, 0)));
            copy.accept(surface.spacing(), p.get(spacing));
        });
    }

    /** Adds the system that brings the surface's forces back to the body. */
    void collect(Schedule schedule, Surface surface, int first) {
        schedule.run(archetype, "contact", entity -> {
            View there = entity.at(entity.slot().plus(first));
            entity.scatter(Condition.of(true), entity.scalar(particle), force, there.get(surface.force()));
        });
    }

    Force force(WorkAccount account) {
        return new Force(body, p -> p.vector(force), account);
    }

    private void measure(Entity p) {
        // The largest eigenvalue of C within the reference surface, whose normal is where the neighbours are missing.
        Vec3 inward = body.cracks().isPresent()
                ? p.firstMoment(body::phase)
                : body.kinematics().offset(p);
        Scalar floor = Scalar.of(Math.pow(1e-3 * body.bonds().m0() / body.dx(), 2));
        Mat3 plane = body.section().project(Mat3.IDENTITY);
        Mat3 G = body.deformation(p)
                .times(plane.minus(
                        inward.outer(inward).over(inward.squaredNorm().plus(floor))));
        Mat3 C = G.transposed().times(G);
        Scalar mean = C.trace().over(2);
        Scalar stretch2 =
                mean.plus(C.squaredNorm().over(2).minus(mean.squared()).max(0).sqrt());
        Scalar current =
                stretch2.max(1).min(LARGEST_STRETCH * LARGEST_STRETCH).sqrt().times(body.dx());
        p.set(spacing, body.isBroken(p).select(Scalar.of(0), current));
        if (body.cracks().isPresent()) {
            double nearest2 = Math.pow(Measure.NEAREST_RANGE * body.dx(), 2);
            p.set(exposure, p.sum(bond -> {
                Condition isNearest = bond.X().squaredNorm().atMost(nearest2);
                return isNearest.and(body.isBroken(bond.j())).select(bond.w(), 0);
            }));
        }
    }

    private Component fixed(String name, List<Scalar> sample, long[] slots, IntFunction<LongToDoubleFunction> entries) {
        Component component = archetype.declare(name, Lifetime.FIXED, Real.DOUBLE, sample);
        for (int entry = 0; entry < sample.size(); entry++) {
            LongToDoubleFunction value = entries.apply(entry);
            component
                    .column(entry)
                    .ifPresent(column -> archetype
                            .layout()
                            .forSlots(0, slots.length, (k, slot) -> column.set(slot, value.applyAsDouble(slots[k]))));
        }
        return component;
    }

    /** 1 for a particle that lacks a nearest neighbour. A ring has more of those than a lattice, so its faces are named. */
    private static LongToDoubleFunction outerParticles(Solid body) {
        Rows rows = body.bonds().rows();
        Predicate<Row> mantle = rows.mantle();
        Shared faces =
                body.bonds().table("faces", (row, site) -> rows.lengthShare(site) < 1 || mantle.test(row) ? 1 : 0);
        LongToDoubleFunction nearest = body.bonds().measure(Measure.NEAREST);
        int lanes = body.bonds().layout().lanes();
        return slot -> nearest.applyAsDouble(slot) < 2 * body.dim() ? 1 : faces.get(slot, 0, lanes);
    }
}
