package spall.cases.validation;

import java.util.Comparator;
import java.util.List;
import spall.cases.validation.BenchmarkRun.Frame;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;

/** A column that is untwisted after 180 ms in the paper, and after 179 ms by Saint-Venant's linear torsion. */
final class TwistingColumn implements Benchmark {
    private static final double HALF_CYCLE = 180;

    /** The paper gives its figure as approximate, and to two digits. */
    private static final double UNCERTAINTY = 5;

    @Override
    public Plan plan() {
        return new Plan("twisting-column", "twisting-column", List.of(250.0, 125.0), List.of(250.0, 125.0, 62.5), 1.2);
    }

    @Override
    public double widestJudged() {
        return 125;
    }

    @Override
    public String options(double spacing) {
        return "--frame-every 45";
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "half a cycle", HALF_CYCLE - UNCERTAINTY, HALF_CYCLE + UNCERTAINTY, 1, TwistingColumn::halfCycle));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(
                Criterion.near("half a cycle", halfCycle(run), HALF_CYCLE, UNCERTAINTY, "ms"), run.energyError(0.2));
    }

    private static double halfCycle(BenchmarkRun run) {
        return 1e3 * twist(run).firstCrossing(0);
    }

    /** The degrees through which the top has turned. The probe starts at x = 0.25 m. */
    private static Signal twist(BenchmarkRun run) {
        Signal x = run.probe("top.Ux");
        double[] y = run.probe("top.Uy").values();
        double[] angle = new double[y.length];
        for (int i = 1; i < angle.length; i++) {
            double bearing = Math.toDegrees(Math.atan2(y[i], 0.25 + x.values()[i]));
            angle[i] = angle[i - 1] + Math.IEEEremainder(bearing - angle[i - 1], 360);
        }
        return new Signal(x.times(), angle);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        Frame wound = finest.frame(1, 1, "Von_Mises");
        List<Dot> dots = wound.particles().stream()
                .sorted(Comparator.comparingDouble(Particle::y).reversed())
                .map(p -> new Dot(p.x(), p.z(), Math.toDegrees(Math.atan2(p.y0(), p.x0()))))
                .toList();
        return List.of(
                new ParticlePicture(dots, 1.8 * finest.spacing())
                        .svg("At " + Math.round(1e3 * wound.time()) + " ms", "bearing at rest (°)"),
                Panels.history(
                        "The top",
                        "angle (°)",
                        runs,
                        TwistingColumn::twist,
                        Panels.reference("expected", HALF_CYCLE, -50, HALF_CYCLE, 50)));
    }
}
