package spall.systems.probes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.components.ComponentShapes;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/** A body's measuring planes. */
public final class Planes {
    private final Solid body;
    private final List<MeasuringPlane> planes;
    private final Component stress;

    public Planes(Solid body) {
        this.body = body;
        this.planes = body.card().planes().stream()
                .map(quad -> new MeasuringPlane(body, quad))
                .toList();
        // Only the columns of P that some normal picks out take memory.
        Mat3 any = new Mat3(ComponentShapes.tensor(body.dim()));
        Mat3 needed = Mat3.of((i, j) ->
                planes.stream().anyMatch(plane -> plane.normal().get(j) != 0) ? any.get(i, j) : Scalar.of(0));
        this.stress = body.archetype().declare("plane stress", Lifetime.RESULT, Real.DOUBLE, needed.entries());
    }

    public List<MeasuringPlane> all() {
        return planes;
    }

    public void schedule(Schedule observation) {
        if (!planes.isEmpty()) {
            observation.run(
                    body.archetype(),
                    EntitySystem.of(
                            "planes",
                            particle -> particle.set(
                                    stress, particle.get(body.fields().stress()))));
        }
    }

    /** For each plane its mean displacement and total force as last observed, over all ranks. */
    public List<double[]> measure(Backend backend) {
        if (planes.isEmpty()) {
            return List.of();
        }
        Component displacement = body.fields().displacement();
        Stream.concat(displacement.columns().stream(), stress.columns().stream())
                .forEach(backend::fetch);
        double[] all = Collectives.sum(
                body.ranks(),
                planes.stream()
                        .flatMapToDouble(plane -> plane.measure(displacement, stress))
                        .toArray());
        return IntStream.range(0, planes.size())
                .mapToObj(k -> Arrays.copyOfRange(all, 6 * k, 6 * k + 6))
                .toList();
    }
}
