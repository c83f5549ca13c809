package spall.systems.materials.point;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/** Runs a material as the solver does: compiled by a back end, with many points in one vector. */
final class CompiledPoints {
    private CompiledPoints() {}

    /** Takes each step again on a particle of its own, and gives the samples after them. */
    static List<PointState> repeat(MaterialPoint point, List<StrainIncrement> steps, Backend backend) {

        try (World world = new World(Ranks.single())) {
            Archetype points = world.add("points", Layout.list(steps.size(), backend.lanes(Real.DOUBLE)));
            List<Scalar> inputs = Variable.fresh("in", point.inputCount());
            List<Scalar> outputs = Variable.fresh(
                    "out", point.outputs(MaterialPoint.input(inputs)).size());
            Component in = points.declare("in", Lifetime.FIXED, Real.DOUBLE, inputs);
            Component out = points.declare("out", Lifetime.RESULT, Real.DOUBLE, outputs);
            Pipeline pipeline = new Schedule("verify", world, Schedule.Mode.ADVANCE)
                    .run(points, "material", p -> p.set(out, point.outputs(MaterialPoint.input(p.get(in)))))
                    .compile(backend, Backend.Pace.OCCASIONAL);
            for (int n = 0; n < steps.size(); n++) {
                StrainIncrement step = steps.get(n);
                double[] values =
                        MaterialPoint.inputs(step.before().state(), step.after().F(), step.dt());
                for (int k = 0; k < values.length; k++) {
                    in.columns().get(k).set(Tile.EMPTY_ROW + (long) n, values[k]);
                }
            }
            in.columns().forEach(backend::push);
            pipeline.run();
            out.columns().forEach(backend::fetch);
            List<PointState> samples = new ArrayList<>();
            for (StrainIncrement step : steps) {
                long slot = Tile.EMPTY_ROW + (long) samples.size();
                double[] values = out.columns().stream()
                        .mapToDouble(column -> column.get(slot))
                        .toArray();
                samples.add(
                        MaterialPoint.sample(step.after().time(), step.after().F(), values));
            }
            return samples;
        }
    }
}
