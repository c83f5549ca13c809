package spall.cases.validation;

import java.util.List;
import spall.cases.validation.BenchmarkRun.Particle;

/**
 * A crack that starts at 14 us and forks at 35 us in the paper, with 60 degrees between its branches. A coarse run has
 * a wider crack than the paper's, which is another model and forks later. Its convergence is too costly to test.
 */
final class CrackBranching implements Benchmark {
    private static final double MIDDLE = 20;

    @Override
    public Plan plan() {
        return new Plan("branching", "branching", List.of(0.25), List.of(0.0625), 1);
    }

    @Override
    public String options(double spacing) {
        return "--tmax 60e-6";
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Crack crack = Crack.of(run);
        double fork = crack.broken().stream()
                .filter(p -> Math.abs(p.z0() - MIDDLE) < run.spacing())
                .mapToDouble(Particle::x0)
                .reduce(Crack.NOTCH_TIP, Math::max);
        // The branches flatten as they go, so their angle is taken over the first 10 mm.
        List<Particle> branches = crack.broken().stream()
                .filter(p -> p.x0() > fork && p.x0() < fork + 10)
                .toList();
        double upper = Crack.slope(branches.stream().filter(p -> p.z0() > MIDDLE), Particle::x0, Particle::z0);
        double lower = Crack.slope(branches.stream().filter(p -> p.z0() < MIDDLE), Particle::x0, Particle::z0);
        return List.of(
                Criterion.near("start", crack.start(), 14, 3, "µs"),
                Criterion.near("fork", 1e6 * crack.reach().firstCrossing(fork), 35, run.spacing() < 0.2 ? 5 : 8, "µs"),
                Criterion.near("angle between the branches", upper - lower, 60, 12, "°"),
                Criterion.atMost(
                        "difference of their angles", Math.abs(upper + lower), run.spacing() < 0.2 ? 3 : 1, "°"));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return Crack.panels(runs.getLast(), MIDDLE);
    }
}
