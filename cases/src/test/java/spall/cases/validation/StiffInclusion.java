package spall.cases.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/**
 * A stiff ball that is tied into a pulled bar, against Eshelby's solution for an endless matrix. The ball is 0.3% of the
 * bar, which bounds how well that solution holds. Stresses are in units of the far one.
 */
final class StiffInclusion implements Benchmark {
    private static final double PULL = 1e6;

    private record Moduli(double bulk, double shear) {
        static Moduli of(double young, double poisson) {
            return new Moduli(young / (3 - 6 * poisson), young / (2 + 2 * poisson));
        }
    }

    private static final Moduli MATRIX = Moduli.of(70e9, 0.33);
    private static final Moduli BALL = Moduli.of(410e9, 0.28);

    /** What the ball multiplies the far stress's mean and its deviator by. */
    private static final double MEAN = gain(BALL.bulk, MATRIX.bulk, 4 * MATRIX.shear / 3);

    private static final double DEVIATOR = gain(
            BALL.shear,
            MATRIX.shear,
            MATRIX.shear * (9 * MATRIX.bulk + 8 * MATRIX.shear) / (6 * MATRIX.bulk + 12 * MATRIX.shear));

    private static final double AXIAL = (MEAN + 2 * DEVIATOR) / 3;
    private static final double RADIAL = (MEAN - DEVIATOR) / 3;

    private static double gain(double inside, double outside, double constraint) {
        return inside * (outside + constraint) / (outside * (inside + constraint));
    }

    @Override
    public Plan plan() {
        return new Plan("inclusion", "inclusion", List.of(1.0), List.of(1.0, 0.5, 0.25), 1);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double tolerance = (0.005 + 0.02 * run.spacing()) * AXIAL;
        double scatter = Math.sqrt(axial(run, 2).stream()
                .mapToDouble(p -> Math.pow(p.value() / AXIAL - 1, 2))
                .average()
                .orElseThrow());
        return List.of(
                Criterion.near(
                        "axial stress at the centre", run.probe("centre.Szz").last() / PULL, AXIAL, tolerance, ""),
                Criterion.near(
                        "radial stress at the centre", run.probe("centre.Sxx").last() / PULL, RADIAL, tolerance, ""),
                Criterion.atMost("error in the ball, root mean square", 100 * scatter, 0.5 + 4 * run.spacing(), "%"),
                run.energyError(0.2));
    }

    private static List<Particle> axial(BenchmarkRun run, int body) {
        return run.lastFrame(body, "Cauchy", (_, stress) -> stress[2] / PULL).particles();
    }

    private static List<Particle> nearTheBall(BenchmarkRun run) {
        return Stream.concat(axial(run, 1).stream(), axial(run, 2).stream())
                .filter(p -> p.x0() < 15 && p.z0() < 15)
                .toList();
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        List<Chart.Series> lines = new ArrayList<>();
        for (BenchmarkRun run : runs) {
            lines.add(new Chart.Series(
                    run.label(),
                    nearTheBall(run).stream()
                            .filter(p -> p.z0() < 0.6 * run.spacing())
                            .sorted(Comparator.comparingDouble(Particle::x0))
                            .map(p -> new Chart.Point(p.x0(), p.value()))
                            .toList(),
                    false));
        }
        lines.add(Panels.reference("Eshelby", 0, AXIAL, 5, AXIAL));
        BenchmarkRun finest = runs.getLast();
        List<Dot> dots = nearTheBall(finest).stream()
                .map(p -> new Dot(p.x0(), p.z0(), p.value()))
                .toList();
        return List.of(
                new ParticlePicture(dots, 1.5 * finest.spacing())
                        .svg("Round the ball at " + finest.label(), "axial stress / far stress"),
                new Chart("Along the equator", "radius (mm)", "axial stress / far stress", false, lines).svg());
    }
}
