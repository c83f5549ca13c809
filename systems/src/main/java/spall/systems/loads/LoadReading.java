package spall.systems.loads;

import java.util.List;
import java.util.stream.IntStream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Clock;

/** One condition's columns in {@code Loads.csv}: the force that it puts on its body, and its mean travel. */
public final class LoadReading {
    private static final List<String> COLUMNS = List.of("Fx", "Fy", "Fz", "Ux", "Uy", "Uz");

    private final String name;
    private final List<Reduction> sums = COLUMNS.stream().map(Reduction::sum).toList();
    private final Reduction weight = Reduction.sum("weight");

    public LoadReading(String name) {
        this.name = name;
    }

    /** Adds a particle's force, and its displacement times its weight in the mean. */
    public void add(Entity particle, Vec3 force, Vec3 weightedTravel, Scalar share) {
        for (int axis = 0; axis < 3; axis++) {
            particle.reduce(sums.get(axis), force.get(axis));
            particle.reduce(sums.get(3 + axis), weightedTravel.get(axis));
        }
        particle.reduce(weight, share);
    }

    /** The same for a condition on particles, whose travel is their mean by volume. */
    void add(Entity particle, Vec3 force, Boundary boundary, Clock clock) {
        Scalar share = boundary.weight(particle, clock).times(boundary.body().volume(particle));
        add(
                particle,
                force,
                particle.vector(boundary.body().fields().displacement()).times(share),
                share);
    }

    public TableColumns columns() {
        return new TableColumns(
                "Loads.csv",
                COLUMNS.stream().map(column -> name + "." + column).toList(),
                () -> IntStream.range(0, sums.size())
                        .mapToDouble(k -> k < 3 || weight.get() == 0
                                ? sums.get(k).get()
                                : sums.get(k).get() / weight.get())
                        .toArray());
    }
}
