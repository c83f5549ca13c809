package spall.systems.probes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Quad;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;

/** A body's measuring planes, each with a table of its mean displacement and total force. */
public final class MeasuringPlanes implements Physics {
    private static final List<String> COLUMNS =
            List.of("Av.Disp.x", "Av.Disp.y", "Av.Disp.z", "Force.x", "Force.y", "Force.z");

    private final Solid body;
    private final List<MeasuringPlane> planes;
    private final List<Force> internal;
    private final Component stress;
    private final int[] layers;
    private double[] readings = new double[0];

    public MeasuringPlanes(Solid body, List<Quad> quads, Formulation formulation, List<Force> internal) {
        this.internal = internal;
        this.body = body;
        this.planes = quads.stream()
                .map(quad -> new MeasuringPlane(body, quad, formulation))
                .toList();
        this.layers = planes.stream()
                .flatMapToLong(plane -> Arrays.stream(plane.slots()))
                .mapToInt(Math::toIntExact)
                .toArray();
        this.stress = body.archetype()
                .declare(
                        "plane stress",
                        Lifetime.RESULT,
                        Real.DOUBLE,
                        needed(new Mat3(body.section().tensor())).entries());
    }

    public List<MeasuringPlane> all() {
        return planes;
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.OUTPUT && !planes.isEmpty()) {
            schedule.run(
                    body.archetype(),
                    "planes",
                    p -> p.set(
                            stress,
                            needed(body.section().project(p.tensor(body.fields().stress())))));
            schedule.run(
                    body.archetype(),
                    "planes",
                    p -> planes.forEach(plane -> plane.add(
                            p,
                            internal.stream()
                                    .map(force -> force.value().apply(p))
                                    .reduce(Vec3.ZERO, Vec3::plus))));
        }
    }

    @Override
    public List<TableColumns> tables() {
        return IntStream.range(0, planes.size())
                .mapToObj(k -> new TableColumns(
                        "MeasuringPlData_MK" + body.mk() + "_PL" + (k + 1) + ".csv",
                        COLUMNS,
                        () -> Arrays.copyOfRange(readings, k * COLUMNS.size(), (k + 1) * COLUMNS.size())))
                .toList();
    }

    @Override
    public void collect(Backend backend) {
        if (!planes.isEmpty()) {
            Component displacement = body.fields().displacement();
            backend.fetch(
                    Stream.concat(displacement.columns().stream(), stress.columns().stream())
                            .toList(),
                    layers);
            readings = Collectives.sum(
                    body.ranks(),
                    planes.stream()
                            .flatMapToDouble(plane -> plane.measure(displacement, stress))
                            .toArray());
        }
    }

    /** Only the columns of P that some normal picks out take memory. */
    private Mat3 needed(Mat3 P) {
        return Mat3.of((i, j) ->
                planes.stream().anyMatch(plane -> plane.stressDirection().get(j) != 0) ? P.get(i, j) : Scalar.of(0));
    }
}
