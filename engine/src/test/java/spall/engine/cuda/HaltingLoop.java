package spall.engine.cuda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Interpolation;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/**
 * A loop with rules, calls that fall due at irregular steps, and a nested pipeline that those calls change. Its
 * arithmetic is exact, so every back end must give the same numbers.
 */
final class HaltingLoop {
    private static final int STEPS = 300;

    private final Uniform step = new Uniform("step");
    private final Uniform random = new Uniform("random");
    private final Uniform shift = new Uniform("shift");
    private final Uniform history = new Uniform("history");
    private final Reduction total = Reduction.sum("total");
    private final Reduction largest = Reduction.max("largest");
    private final List<Double> log = new ArrayList<>();
    private final Pipeline nested;
    private final Pipeline pipeline;
    private boolean nesting;
    private int repeats;

    HaltingLoop(BackendFixture fixture) {
        Archetype list = fixture.list(200);
        Component value = fixture.zeros(list, "value", Real.DOUBLE, 1);
        nested = new Schedule("nested", fixture.world, Schedule.Mode.ADVANCE)
                .run(list, "nested", e -> {
                    e.set(value, e.scalar(value).plus(step.symbol()));
                    e.reduce(largest, e.scalar(value));
                })
                .compileForNesting(fixture.backend);
        // More rows than a kernel of particles could look up.
        double[] x = IntStream.range(0, 400).mapToDouble(k -> 20 + k / 2.0).toArray();
        Scalar table = Interpolation.linear(
                x,
                Arrays.stream(x).map(at -> at * at % 7).toArray(),
                step.symbol().plus(0.25));
        pipeline = new Schedule("loop", fixture.world, Schedule.Mode.ADVANCE)
                .run(
                        list,
                        "first",
                        e -> e.reduce(total, e.scalar(value).plus(e.slot()).plus(table)))
                .after(
                        "middle",
                        Rule.of(next -> next.set(
                                random, remainder(random.symbol().times(75).plus(74), 65_537))),
                        new ScalarTask.Call(remainder(random.symbol(), 29).equalTo(0), _ -> {
                            nesting = !nesting;
                            note();
                        }),
                        Rule.of(next -> next.set(shift, shift.symbol().plus(remainder(total.symbol(), 5)))),
                        new ScalarTask.Call(remainder(random.symbol(), 58).lessThan(2), _ -> {
                            note();
                            shift.set(-shift.get());
                        }),
                        new ScalarTask.Nested(() -> nesting ? nested : null))
                .run(list, "second", e -> e.set(value, e.scalar(value).plus(shift.symbol())))
                .after(
                        "end",
                        Rule.of(next -> {
                            next.set(step, step.symbol().plus(1));
                            next.set(
                                    history,
                                    history.symbol()
                                            .plus(step.symbol())
                                            .plus(largest.symbol().max(0)));
                        }),
                        ScalarTask.Call.pause(remainder(step.symbol(), 100).equalTo(70)))
                .compile(fixture.backend, Backend.Pace.EVERY_STEP);
    }

    /** What the host saw at each call, at each pause and at the end. */
    List<Double> run() {
        for (; step.get() < STEPS; repeats++) {
            pipeline.repeat(STEPS - (long) step.get());
            if (step.get() % 100 == 70) {
                note();
            }
        }
        note();
        return log;
    }

    int repeats() {
        return repeats;
    }

    private void note() {
        log.addAll(List.of(step.get(), shift.get(), history.get(), total.get(), largest.get()));
    }

    private static Scalar remainder(Scalar a, double divisor) {
        return a.minus(a.over(Uniform.exactly(divisor)).floor().times(divisor));
    }
}
