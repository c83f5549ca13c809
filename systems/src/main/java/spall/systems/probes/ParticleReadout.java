package spall.systems.probes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.layout.Tile;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.TrueShape;
import spall.math.Scalar;
import spall.systems.neighbours.ParticleValues;
import spall.systems.solid.Solid;

/** Copies values of a few of a body's particles into a short list that every rank holds whole. */
public final class ParticleReadout {
    private final Solid body;
    private final Archetype list;
    private final Shared slotInList;
    private final int[] listSlots;
    private final Map<Component, Function<Entity, List<Scalar>>> copies = new LinkedHashMap<>();

    /** The particles must be distinct. */
    public ParticleReadout(Solid body, String name, List<TrueShape.Particle> particles) {
        this.body = body;
        this.list = body.archetype()
                .world()
                .addReplicated(
                        name + " of " + body.archetype(),
                        Layout.list(particles.size(), body.bonds().layout().lanes()));
        ParticleValues slots = new ParticleValues(1);
        for (int k = 0; k < particles.size(); k++) {
            slots.at(particles.get(k).row(), particles.get(k).site())[0] = Tile.EMPTY_ROW + k;
        }
        this.listSlots = IntStream.range(Tile.EMPTY_ROW, Tile.EMPTY_ROW + particles.size())
                .toArray();
        this.slotInList = body.bonds().table(name, slots);
    }

    /** Asks for some values, and returns the component by which to {@link #get} them. */
    public Component add(String name, Function<Entity, List<Scalar>> values) {
        Component copy = list.declare(name, Lifetime.RESULT, Real.DOUBLE, Entity.evaluate(body.archetype(), values));
        copies.put(copy, values);
        return copy;
    }

    public void schedule(Schedule observation) {
        copies.forEach((copy, values) -> observation.run(body.archetype(), "readout", particle -> {
            Scalar slot = particle.shared(slotInList, 0);
            particle.scatter(slot.greaterThan(0), slot, copy, values.apply(particle));
        }));
    }

    /** Brings the last observation to the host. */
    public void fetch(Backend backend) {
        backend.fetch(list.columns(), listSlots);
    }

    /** An entry at the k-th of the particles. */
    public double get(Component copy, int entry, int k) {
        return copy.get(entry, Tile.EMPTY_ROW + (long) k);
    }
}
