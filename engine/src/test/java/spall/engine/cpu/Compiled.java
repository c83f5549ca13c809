package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/** Runs a function of each entity's values as generated code, and requires the same bits of the interpreter. */
final class Compiled {
    private Compiled() {}

    /**
     * Replaces the values in place, so that a store which comes before the last load of its column shows.
     *
     * @param bits the width of a vector, or 0 for scalar code
     * @param values a column for each argument
     */
    static double[][] apply(int bits, UnaryOperator<List<Scalar>> function, double[]... values) {
        double[][] results = apply(CpuBackend.simd(bits, 1), function, values);
        assertThat(apply(CpuBackend.simd(bits, 1).interpreting(Long.MAX_VALUE), function, values))
                .as("interpreted")
                .isEqualTo(results);
        return results;
    }

    private static double[][] apply(Backend backend, UnaryOperator<List<Scalar>> function, double[][] values) {
        int count = values[0].length;
        try (World world = new World(Ranks.single());
                backend) {
            Archetype items = world.add("items", Layout.list(count, backend.lanes(Real.DOUBLE)));
            Component component =
                    items.declare("values", Lifetime.STATE, Real.DOUBLE, Variable.fresh("value", values.length));
            for (int c = 0; c < values.length; c++) {
                component.columns().get(c).write(0, count, values[c]);
            }
            new Schedule("apply", world, Schedule.Mode.ADVANCE)
                    .run(items, EntitySystem.of("function", e -> e.set(component, function.apply(e.get(component)))))
                    .compile(backend, Backend.Pace.EVERY_STEP)
                    .run();
            double[][] results = new double[values.length][count];
            for (int c = 0; c < values.length; c++) {
                component.columns().get(c).read(0, count, results[c], 0, 1);
            }
            return results;
        }
    }
}
