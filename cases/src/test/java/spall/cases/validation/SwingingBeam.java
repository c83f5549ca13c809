package spall.cases.validation;

import java.util.Arrays;
import java.util.List;
import spall.io.chart.Chart;

/**
 * A rubber cantilever in its first mode.
 *
 * @param period expected, in seconds
 * @param shortest the least period that the source allows
 */
record SwingingBeam(Plan plan, double period, double shortest) implements Benchmark {
    /** Converged plane-strain finite elements. */
    private static final double STRIP = 0.2553;

    /** Euler-Bernoulli: 2 pi (L / 1.8751)^2 sqrt(12 rho / E) / H. */
    private static final double NARROW_BEAM = 0.2770;

    /** Both are linear and given to four digits, whereas the tip swings by a tenth of the length. */
    private static final double UNCERTAINTY = 0.0002;

    private static final double THICKNESS = 20;
    private static final double TIP_SPEED = 570;

    static final SwingingBeam CANTILEVER = new SwingingBeam(
            new Plan("cantilever", "cantilever", List.of(2.0, 1.0), List.of(1.0, 0.5, 0.25), 1), STRIP, STRIP);

    /** Its width stiffens it a little, and would do so as far as plane strain if it were infinite. */
    static final SwingingBeam PLATE =
            new SwingingBeam(new Plan("plate", "plate", List.of(5.0, 2.5), List.of(2.0, 1.0), 1), NARROW_BEAM, STRIP);

    /** The coarse plates, which every build runs, stop after half a swing. */
    @Override
    public String options(double spacing) {
        return "--no-frames" + (spacing > 2.5 ? " --tmax 0.22" : spacing > 2 ? " --tmax 0.16" : "");
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "period", shortest - UNCERTAINTY, period + UNCERTAINTY, 1, SwingingBeam::measuredPeriod));
    }

    /** The period goes inversely with the thickness, which particles resolve to one spacing. */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(
                Criterion.near("period", measuredPeriod(run), period, period * run.spacing() / THICKNESS, "s"),
                run.energyError(0.2));
    }

    /** The time of the tip's second return, or twice that of its first if the run is shorter. */
    private static double measuredPeriod(BenchmarkRun run) {
        Signal tip = tip(run);
        return tip.crossings(0).skip(1).findFirst().orElse(2 * tip.firstCrossing(0));
    }

    private static Signal tip(BenchmarkRun run) {
        return run.probe("Av.Disp.z").map(metres -> 1e3 * metres);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        double omega = 2 * Math.PI / period;
        List<Chart.Point> sine = Arrays.stream(tip(runs.getLast()).times())
                .mapToObj(t -> new Chart.Point(1e3 * t, TIP_SPEED / omega * Math.sin(omega * t)))
                .toList();
        return List.of(
                Panels.history(
                        "The tip",
                        "deflection (mm)",
                        runs,
                        SwingingBeam::tip,
                        new Chart.Series(period + " s", sine, true)),
                Panels.energies(runs.getLast(), "Kinetic", "Strain", "Viscous"));
    }
}
