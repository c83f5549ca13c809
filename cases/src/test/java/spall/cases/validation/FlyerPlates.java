package spall.cases.validation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.cases.validation.BenchmarkRun.Frame;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;

/** Two equal blocks that meet head-on. Symmetry and conservation give the expected values, at any spacing. */
final class FlyerPlates implements Benchmark {
    private static final String STRAIN = "Eqv_Plastic_Strain";

    @Override
    public Plan plan() {
        return new Plan("flyer", "flyer-plates", List.of(25.0), List.of(10.0), 1.8);
    }

    @Override
    public String options(double spacing) {
        return "";
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double asymmetry = 0;
        double closest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < run.frames(); k++) {
            List<Particle> upper = inMirrorOrder(run, 1, k);
            List<Particle> lower = inMirrorOrder(run, 2, k);
            for (int i = 0; i < upper.size(); i++) {
                Particle a = upper.get(i);
                Particle b = lower.get(i);
                asymmetry = Math.max(asymmetry, Math.hypot(a.x() - b.x(), a.z() + b.z()));
            }
            closest = Math.min(closest, gap(upper, lower, 2 * run.spacing()));
        }
        double work = run.balance().last("Plastic") / run.balance().column("Kinetic")[0];
        return List.of(
                Criterion.atMost("departure from mirror images", asymmetry / run.spacing(), 0.04, "spacings"),
                Criterion.atLeast("least gap between the bodies' particles", closest / run.spacing(), 0, "spacings"),
                // The impact's stress is ten times the yield stress, so the blocks cannot bounce off elastically.
                Criterion.atLeast("share of the energy that becomes plastic work", 100 * work, 50, "%"),
                run.energyError(1));
    }

    /** An order that is the same for a body and its mirror image in z = 0. */
    private static List<Particle> inMirrorOrder(BenchmarkRun run, int body, int frame) {
        return run.frame(body, frame, STRAIN).particles().stream()
                .sorted(Comparator.comparingLong((Particle p) -> (long) (Math.abs(p.z0()) / run.spacing()))
                        .thenComparingDouble(Particle::x0))
                .toList();
    }

    /** The least height of one body's particles above the other's, within strips of some width along x. */
    private static double gap(List<Particle> upper, List<Particle> lower, double width) {
        Map<Double, Double> tops = new HashMap<>();
        lower.forEach(p -> tops.merge(Math.floor(p.x() / width), p.z(), Math::max));
        return upper.stream()
                .mapToDouble(p -> p.z() - tops.getOrDefault(Math.floor(p.x() / width), Double.NEGATIVE_INFINITY))
                .min()
                .orElseThrow();
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun run = runs.getLast();
        Frame upper = run.lastFrame(1, STRAIN);
        List<Dot> dots = Stream.of(upper, run.lastFrame(2, STRAIN))
                .flatMap(frame -> frame.particles().stream())
                .map(p -> new Dot(p.x(), p.z(), p.value()))
                .toList();
        return List.of(
                new ParticlePicture(dots, 1.8 * run.spacing())
                        .svg("At " + Criterion.digits(1e3 * upper.time(), 2) + " ms", "plastic strain"),
                Panels.energies(run, "Kinetic", "Plastic", "Viscous", "Contact"));
    }
}
