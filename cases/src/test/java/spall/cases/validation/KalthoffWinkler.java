package spall.cases.validation;

import java.util.List;
import java.util.stream.Stream;
import spall.cases.validation.BenchmarkRun.Particle;

/** A crack that starts at 23 us in the paper, and runs at 70 degrees there and in Kalthoff and Winkler's experiment. */
final class KalthoffWinkler implements Benchmark {
    @Override
    public Plan plan() {
        return new Plan("kalthoff", "kalthoff-winkler", List.of(1.0, 0.5), List.of(0.5, 0.125), 1.1);
    }

    @Override
    public String options(double spacing) {
        return "--tmax 60e-6";
    }

    @Override
    public double widestJudged() {
        return 0.5;
    }

    /** The crack is as wide as the spacing makes it, and the stress at its tip goes with the root of that width. */
    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "start", 22, 24, 0.5, run -> Crack.of(run).start()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Crack crack = Crack.of(run);
        // The wave that returns from the far edge opens a second crack there, which is left out.
        Stream<Particle> leg = crack.broken().stream().filter(p -> p.z0() > 26 && p.z0() < 55 && p.x0() < 80);
        return List.of(
                Criterion.near("start", crack.start(), 23, 3 * Math.sqrt(run.spacing() / 0.125), "µs"),
                Criterion.near(
                        "angle over the first 30 mm", 90 - Crack.slope(leg, Particle::z0, Particle::x0), 70, 6, "°"));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return Crack.panels(runs.getLast(), 25);
    }
}
