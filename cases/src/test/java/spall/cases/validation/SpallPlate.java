package spall.cases.validation;

import java.util.List;
import java.util.stream.IntStream;

/** A plate impact that spalls copper, against the acoustic theory of its waves. */
final class SpallPlate implements Benchmark {
    private static final double SPEED = 300;
    /** Twice the spall stress over density times c0. */
    private static final double PULL_BACK = 2 * 1.35e9 / (8930 * 3940);

    @Override
    public Plan plan() {
        return new Plan("spall", "spall-test", List.of(0.03), List.of(0.02, 0.01), 1.5);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal rear = run.probe("rear.Vx");
        double plane = run.lastFrame(2, "Damage").particles().stream()
                .filter(p -> p.value() > 0.9)
                .mapToDouble(BenchmarkRun.Particle::x0)
                .average()
                .orElse(Double.NaN);
        // The pull-back comes within one round trip of the flyer after the rear has first moved.
        double arrival = rear.firstCrossing(SPEED / 2);
        double least = IntStream.range(0, rear.times().length)
                .filter(i -> rear.times()[i] > arrival + 2e-7 && rear.times()[i] < arrival + 7e-7)
                .mapToDouble(i -> rear.values()[i])
                .min()
                .orElse(Double.NaN);
        return List.of(
                Criterion.near("peak speed of the rear", rear.largest(), SPEED, 0.03 * SPEED, "m/s"),
                Criterion.near("pull-back", rear.largest() - least, PULL_BACK, 0.2 * PULL_BACK, "m/s"),
                Criterion.near("spall plane, from the rear", 2 - plane, 1, 0.1, "mm"),
                run.energyError(0.3));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        List<ParticlePicture.Dot> dots = runs.getLast().lastFrame(2, "Damage").particles().stream()
                .map(p -> new ParticlePicture.Dot(p.x(), p.z(), p.value()))
                .toList();
        return List.of(
                Panels.path(
                        "Speed of the free surface",
                        "time (µs)",
                        "speed (m/s)",
                        runs,
                        run -> run.probe("rear.Vx").series(run.label(), 1e-6),
                        Panels.reference("pull-back", 0.5, SPEED - PULL_BACK, 1.4, SPEED - PULL_BACK)),
                new ParticlePicture(dots, 1.2 * runs.getLast().spacing())
                        .svg("The plate at " + runs.getLast().label(), "damage"));
    }
}
