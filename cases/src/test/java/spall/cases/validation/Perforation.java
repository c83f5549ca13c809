package spall.cases.validation;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.io.chart.Chart;

/**
 * One shot at Borvik's plate. The expected residual speed is Recht and Ipson's, from the ballistic limit that is quoted
 * from the tests: {@code a sqrt(v^2 - limit^2)}, where {@code a} is the shot's share of the mass that leaves.
 */
record Perforation(Nose nose, int speed) implements Benchmark {
    /** A blunt nose drives out a plug of its own diameter. A round one pushes the plate aside, and its plug is small. */
    enum Nose {
        BLUNT(184.5, 197 / (197 + 29.6), List.of(220, 303, 400)),
        ROUND(292, 1, List.of(300, 360, 450));

        final double limit;
        final double share;

        @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
        final List<Integer> speeds;

        Nose(double limit, double share, List<Integer> speeds) {
            this.limit = limit;
            this.share = share;
            this.speeds = speeds;
        }

        double residual(double speed) {
            return share * Math.sqrt(Math.max(0, speed * speed - limit * limit));
        }

        Stream<Perforation> shots() {
            return speeds.stream().map(speed -> new Perforation(this, speed));
        }
    }

    @Override
    public Plan plan() {
        return new Plan("perforation-" + label() + "-v" + speed, "perforation", List.of(), List.of(0.5, 0.25), 6);
    }

    /** The rim sets the lattice. A slow shot needs longer to get through. */
    @Override
    public String options(double spacing) {
        return String.format(
                Locale.ROOT,
                "%s --dp %se-3 --set speed=%d --set round=%d --set duration=%.0fe-6",
                LAST_FRAME,
                4 * spacing,
                speed,
                nose == Nose.ROUND ? 1 : 0,
                Math.min(200, 26_000 / Math.max(1, nose.residual(speed))));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(
                Criterion.near("residual speed", residual(run), nose.residual(speed), 0.1 * speed, "m/s"),
                run.energyError(0.2));
    }

    /** The curve has every shot with this nose that has been run. */
    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<ParticlePicture.Dot> dots = IntStream.of(1, 2)
                .mapToObj(mk -> finest.lastFrame(mk, "Eqv_Plastic_Strain").particles())
                .flatMap(List::stream)
                .filter(p -> p.z() < 5 && p.z() > -50 && p.x() < 35)
                .flatMap(p -> DoubleStream.of(-1, 1)
                        .mapToObj(side -> new ParticlePicture.Dot(side * p.x(), p.z(), Math.min(p.value(), 1.5))))
                .toList();
        return List.of(
                Panels.path(
                        "A " + label() + " nose",
                        "impact speed (m/s)",
                        "residual speed (m/s)",
                        runs,
                        run -> new Chart.Series(
                                run.label(),
                                nose.shots()
                                        .filter(shot -> run.beside(shot).isFinished())
                                        .map(shot -> new Chart.Point(shot.speed, residual(run.beside(shot))))
                                        .toList(),
                                false),
                        new Chart.Series(
                                "Recht-Ipson",
                                IntStream.rangeClosed(0, 40)
                                        .mapToDouble(
                                                k -> nose.limit + (nose.speeds.getLast() - nose.limit) * k * k / 1600)
                                        .mapToObj(v -> new Chart.Point(v, nose.residual(v)))
                                        .toList(),
                                true)),
                new ParticlePicture(dots, 2.2 * finest.spacing())
                        .svg("After " + speed + " m/s, at " + finest.label(), "plastic strain"));
    }

    private String label() {
        return nose.name().toLowerCase(Locale.ROOT);
    }

    /** A shot that rebounds has none. */
    private static double residual(BenchmarkRun run) {
        return Math.max(0, -run.centre("mk2.Vz").last());
    }
}
