package spall.systems.materials.point;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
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

/** Runs a material as the solver does: compiled by a back end, on neighbours that take different branches. */
final class CompiledPoints {
    private CompiledPoints() {}

    /** Takes each step again on a particle of its own, and gives the samples after them. */
    static List<PointState> repeat(MaterialPoint point, List<StrainIncrement> steps, Backend backend) {
        int states = point.rest().state().size();
        try (World world = new World(Ranks.single())) {
            Archetype points = world.add("points", Layout.list(steps.size(), backend.lanes(Real.DOUBLE)));
            Component in = declare(points, "in", Lifetime.FIXED, MaterialPoint.INPUTS_BEFORE_STATE + states);
            Component out = declare(points, "out", Lifetime.RESULT, MaterialPoint.OUTPUTS_BEFORE_STATE + states);
            Pipeline pipeline = new Schedule("verify", world, Schedule.Mode.ADVANCE)
                    .run(points, EntitySystem.of("material", entity -> entity.set(out, point.outputs(entity.get(in)))))
                    .compile(backend, Backend.Pace.OCCASIONAL);
            for (int p = 0; p < steps.size(); p++) {
                StrainIncrement step = steps.get(p);
                double[] inputs =
                        MaterialPoint.inputs(step.before().state(), step.after().F(), step.dt());
                for (int k = 0; k < inputs.length; k++) {
                    in.columns().get(k).set(Tile.EMPTY_ROW + (long) p, inputs[k]);
                }
            }
            in.columns().forEach(backend::push);
            pipeline.run();
            out.columns().forEach(backend::fetch);
            List<PointState> samples = new ArrayList<>();
            for (StrainIncrement step : steps) {
                long slot = Tile.EMPTY_ROW + (long) samples.size();
                double[] outputs = out.columns().stream()
                        .mapToDouble(column -> column.get(slot))
                        .toArray();
                samples.add(
                        MaterialPoint.sample(step.after().time(), step.after().F(), outputs));
            }
            return samples;
        }
    }

    private static Component declare(Archetype points, String name, Lifetime lifetime, int size) {
        return points.declare(name, lifetime, Real.DOUBLE, Variable.fresh(name, size));
    }
}
