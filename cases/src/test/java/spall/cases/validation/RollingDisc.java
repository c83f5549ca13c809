package spall.cases.validation;

import java.util.List;

/** A disc that rolls down a rough slope. The figures are a rigid disc's, which this soft one should meet within 1%. */
final class RollingDisc implements Benchmark {
    private static final double DOWNHILL = 9.81 * Math.sin(Math.toRadians(10));
    private static final double DURATION = 0.2;
    private static final double DISTANCE = 1e3 * DOWNHILL * DURATION * DURATION / 3;
    private static final double FRICTION = 1000 * Math.PI * 0.02 * 0.02 * DOWNHILL / 3;

    @Override
    public Plan plan() {
        return new Plan("rolling", "rolling-disc", List.of(4.0, 2.0), List.of(4.0, 2.0, 1.0), 1.2);
    }

    @Override
    public double widestJudged() {
        return 2;
    }

    @Override
    public String options(double spacing) {
        return "--no-frames";
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "distance",
                0.99 * DISTANCE,
                1.01 * DISTANCE,
                1,
                run -> distance(run).last()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        // The disc bounces on the slope, so the mean force comes from the momentum that it lacks.
        double friction = 3 * FRICTION * (1 - run.centre("mk1.Vx").last() / (DOWNHILL * DURATION));
        return List.of(
                Criterion.near("distance", distance(run).last(), DISTANCE, 0.02 * DISTANCE, "mm"),
                Criterion.near("mean force of friction", friction, FRICTION, 0.05 * FRICTION, "N/m"),
                run.energyError(0.2));
    }

    private static Signal distance(BenchmarkRun run) {
        Signal x = run.centre("mk1.X");
        return x.map(value -> 1e3 * (value - x.values()[0]));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(Panels.history(
                "Way down the slope",
                "distance (mm)",
                runs,
                RollingDisc::distance,
                Panels.curve("rigid disc", DURATION, t -> 1e3 * DOWNHILL * t * t / 3)));
    }
}
