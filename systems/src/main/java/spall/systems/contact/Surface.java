package spall.systems.contact;

import java.util.List;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.ecs.World;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/**
 * The particles of all bodies that can touch, as one archetype that every rank holds whole.
 *
 * @param body the index of the particle's body
 * @param law its body's spacing, {@code (1 - nu^2) / E}, restitution and friction
 * @param active 1 if it lies on a surface now
 * @param spacing how far it now is from its neighbours along the surface; 0 if it is broken, and so bears nothing
 * @param force what contact does to it in all
 */
record Surface(
        Archetype archetype,
        Component body,
        Component law,
        Component position,
        Component velocity,
        Component mass,
        Component active,
        Component spacing,
        Component force) {
    /** The entries of {@link #law}. */
    record Law(Scalar dx, Scalar compliance, Scalar restitution, Scalar friction) {}

    static Surface declare(World world, int count, int lanes, Section section) {
        Archetype all = world.addReplicated("surfaces", Layout.list(count, lanes));
        return new Surface(
                all,
                all.declare("body", Lifetime.FIXED, Real.DOUBLE),
                all.declare("contact law", Lifetime.FIXED, Real.DOUBLE, Variable.fresh("law", 4)),
                all.declare("surface position", Lifetime.DERIVED, Real.DOUBLE, section.vector()),
                all.declare("surface velocity", Lifetime.DERIVED, Real.DOUBLE, section.vector()),
                all.declare("surface mass", Lifetime.DERIVED, Real.DOUBLE),
                all.declare("on surface", Lifetime.DERIVED, Real.DOUBLE),
                all.declare("surface spacing", Lifetime.DERIVED, Real.DOUBLE),
                all.declare("contact force", Lifetime.DERIVED, Real.DOUBLE, section.vector()));
    }

    /** Gives some entities to a body. */
    void assign(int first, int count, int index, Contact.Participant participant) {
        Solid solid = participant.body();
        double mu = solid.material().shearModulus();
        double longitudinal = solid.material().longitudinalModulus();
        double compliance = longitudinal / (4 * mu * (longitudinal - mu));
        double[] values = {solid.dx(), compliance, participant.restitution(), participant.friction()};
        archetype.layout().forSlots(first, count, (_, slot) -> {
            body.columns().getFirst().set(slot, index);
            for (int k = 0; k < values.length; k++) {
                law.columns().get(k).set(slot, values[k]);
            }
        });
    }

    Law law(View particle) {
        List<Scalar> entries = particle.get(law);
        return new Law(entries.get(0), entries.get(1), entries.get(2), entries.get(3));
    }
}
