package spall.cases.validation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/** A square cantilever at PL^2/EI = 10. It is only ten times as long as it is thick, so it also stretches and shears. */
final class LargeDeflection implements Benchmark {
    private static final double LENGTH = 100;
    private static final double SIDE = 10;
    private static final double SETTLED = 1.3e-3;

    /** What any theory of rods leaves out is of the order of the slenderness squared. */
    private static final double UNCERTAINTY = (SIDE / LENGTH) * (SIDE / LENGTH);

    private static final Rod ROD = rod(SIDE);

    /** Steel with a Poisson's ratio of 0.3 and a shear factor of 5/6, under the case's load. */
    private static Rod rod(double side) {
        double load = 10 * Math.pow(SIDE / side, 4);
        double stretch = load * Math.pow(side / LENGTH, 2) / 12;
        return new Rod(load, stretch, stretch * 2 * (1 + 0.3) / (5.0 / 6));
    }

    @Override
    public Plan plan() {
        return new Plan("large-deflection", "large-deflection", List.of(2.5, 2.0), List.of(2.0, 1.0, 0.5), 1.1);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(tip("tip down", "z", ROD.tipDown()), tip("tip back", "x", ROD.tipBack()));
    }

    private static ConvergingQuantity tip(String name, String axis, double expected) {
        return new ConvergingQuantity(
                name,
                expected - UNCERTAINTY,
                expected + UNCERTAINTY,
                1,
                run -> settled(run, axis).getAverage());
    }

    /** A run may differ from Reissner's rod by as much as a rod does whose side is half a spacing shorter. */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Rod thinner = rod(SIDE - run.spacing() / 2);
        DoubleSummaryStatistics down = settled(run, "z");
        return List.of(
                against("tip down", down.getAverage(), ROD.tipDown(), thinner.tipDown()),
                against("tip back", settled(run, "x").getAverage(), ROD.tipBack(), thinner.tipBack()),
                Criterion.atMost("movement in the last 0.3 ms", down.getMax() - down.getMin(), 0.005, "L"));
    }

    private static Criterion against(String name, double ours, double expected, double ofThinner) {
        return Criterion.near(
                name + ", against Reissner's rod", ours, expected, ofThinner - expected + UNCERTAINTY, "L");
    }

    private static Signal displacement(BenchmarkRun run, String axis) {
        return run.probe("Av.Disp." + axis).map(metres -> -1e3 * metres / LENGTH);
    }

    private static DoubleSummaryStatistics settled(BenchmarkRun run, String axis) {
        return displacement(run, axis).from(SETTLED).summaryStatistics();
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> face = finest.lastFrame(1, "Von_Mises").particles().stream()
                .filter(p -> p.y0() < finest.spacing())
                .map(p -> new Dot(p.x(), p.z(), p.value() / 1e9))
                .toList();
        return List.of(
                new ParticlePicture(face, 1.6 * finest.spacing())
                        .with(ROD.axis().stream().map(p -> new Chart.Point(LENGTH * p.x(), LENGTH * p.y() + SIDE / 2)))
                        .svg("At " + finest.label() + ", under Reissner's rod", "von Mises stress (GPa)"),
                Panels.history(
                        "The tip",
                        "deflection / L",
                        runs,
                        run -> displacement(run, "z"),
                        Panels.reference("Reissner's rod", 0, ROD.tipDown(), 1.6, ROD.tipDown())));
    }
}
