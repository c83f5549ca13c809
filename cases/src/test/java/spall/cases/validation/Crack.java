package spall.cases.validation;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spall.cases.validation.BenchmarkRun.Frame;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/**
 * The crack in a plate whose notch ends at x = 50 mm.
 *
 * @param broken the particles that are broken at the end
 * @param weakest the least phase field within 3 mm of the notch's tip along x
 * @param reach the greatest x of a broken particle
 */
record Crack(List<Particle> broken, Signal weakest, Signal reach) {
    static final String PHASE = "Phasefield";
    static final double NOTCH_TIP = 50;
    private static final double BROKEN = 0.1;

    static Crack of(BenchmarkRun run) {
        double[] times = new double[run.frames()];
        double[] weakest = new double[times.length];
        double[] reach = new double[times.length];
        List<Particle> broken = List.of();
        for (int k = 0; k < times.length; k++) {
            Frame frame = run.frame(1, k, PHASE);
            broken = frame.particles().stream().filter(p -> p.value() < BROKEN).toList();
            times[k] = frame.time();
            weakest[k] = frame.particles().stream()
                    .filter(p -> Math.abs(p.x0() - NOTCH_TIP) < 3)
                    .mapToDouble(Particle::value)
                    .min()
                    .orElseThrow();
            reach[k] = broken.stream().mapToDouble(Particle::x0).reduce(NOTCH_TIP, Math::max);
        }
        return new Crack(broken, new Signal(times, weakest), new Signal(times, reach));
    }

    /** In microseconds. */
    double start() {
        return 1e6 * weakest.firstCrossing(BROKEN);
    }

    /** The angle in degrees of the least-squares line through some points, or NaN if they are too few. */
    static <T> double slope(Stream<T> some, ToDoubleFunction<T> along, ToDoubleFunction<T> across) {
        List<T> points = some.toList();
        double mean = points.stream().mapToDouble(along).average().orElse(Double.NaN);
        double rise = 0;
        double run = 0;
        for (T point : points) {
            double offset = along.applyAsDouble(point) - mean;
            rise += offset * across.applyAsDouble(point);
            run += offset * offset;
        }
        return Math.toDegrees(Math.atan(rise / run));
    }

    /** The phase field in the plane of x and z. Broken particles are drawn last, so that a thin crack stays whole. */
    static ParticlePicture picture(Stream<Particle> particles, double spacing) {
        return new ParticlePicture(
                particles
                        .map(p -> new Dot(p.x0(), p.z0(), p.value()))
                        .sorted(Comparator.comparingDouble(Dot::value).reversed())
                        .toList(),
                1.5 * spacing);
    }

    /** The cracked plate with its notch, and its energies. */
    static List<String> panels(BenchmarkRun run, double notchHeight) {
        Frame last = run.lastFrame(1, PHASE);
        List<Chart.Series> energies = List.of(
                Signal.of(run.balance(), "Strain").series("strain", 1e-6),
                Signal.of(run.balance(), "Fracture").series("fracture", 1e-6));
        return List.of(
                picture(last.particles().stream(), run.spacing())
                        .with(Stream.of(new Chart.Point(0, notchHeight), new Chart.Point(NOTCH_TIP, notchHeight)))
                        .svg("At " + Math.round(1e6 * last.time()) + " µs, " + run.label(), "phase field"),
                new Chart("Energy", "time (µs)", "energy (J/m)", false, energies).svg());
    }
}
