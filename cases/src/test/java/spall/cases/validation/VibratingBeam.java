package spall.cases.validation;

import java.util.Arrays;
import java.util.List;
import spall.io.chart.Chart;

/**
 * A beam in its first bending mode.
 *
 * @param thickness in mm
 * @param frequency in Hz, from {@code cases/references/calculix.py}
 * @param uncertainty of that frequency, as a share of it
 */
record VibratingBeam(Plan plan, boolean clamped, double thickness, double frequency, double uncertainty)
        implements Benchmark {
    /** The finite elements are linear, whereas the rubber beams swing by a tenth of their length. */
    private static final double WIDE_SWING = 1e-3;

    /** What refining the finite elements further would change. */
    private static final double MESH = 1e-4;

    static final VibratingBeam FREE = new VibratingBeam(
            new Plan("free-beam", "free-beam", List.of(2.5, 1.25, 0.625), List.of(2.5, 1.25, 0.625), 1),
            false,
            10,
            5266.7,
            MESH);
    static final VibratingBeam FREE_3D = new VibratingBeam(
            new Plan("free-bar", "free-bar", List.of(2.5, 1.25), List.of(2.5, 1.25, 0.625), 1),
            false,
            10,
            7721.2,
            MESH);
    static final VibratingBeam CLAMPED = new VibratingBeam(
            new Plan("clamped-beam", "clamped-beam", List.of(2.5, 1.25), List.of(2.5, 1.25, 0.625), 1),
            true,
            10,
            852.1,
            MESH);
    static final VibratingBeam CANTILEVER = new VibratingBeam(
            new Plan("cantilever", "cantilever", List.of(5.0, 2.5, 1.25), List.of(5.0, 2.5, 1.25), 1),
            true,
            20,
            3.9165,
            WIDE_SWING);
    static final VibratingBeam PLATE = new VibratingBeam(
            new Plan("plate", "plate", List.of(5.0, 2.5), List.of(5.0, 2.5), 1), true, 20, 3.664, WIDE_SWING);

    /** The plate is costly, so it stops after half a swing. */
    @Override
    public String options(double spacing) {
        return "--no-frames" + (equals(PLATE) ? " --tmax 0.144" : "");
    }

    /**
     * The stress at the corners of a clamp is singular, which limits the order. The free beams and the cantilever are
     * nearly as close on four particles as on eight, so their errors must fall only from eight on.
     */
    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "frequency",
                frequency * (1 - uncertainty),
                frequency * (1 + uncertainty),
                clamped ? 1 : 1.5,
                thickness / (!clamped || equals(CANTILEVER) ? 8 : 4),
                run -> tip(run).frequency()));
    }

    /** The share by which a clamped beam may be off: 1.5% on four particles, 1% on eight, and then in proportion. */
    static double clampedTolerance(double layers) {
        return Math.min(0.015, 0.08 / layers);
    }

    /** A free beam must be within 1% on four particles, and in proportion on more. */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double layers = thickness / run.spacing();
        double share = clamped ? clampedTolerance(layers) : Math.min(0.01, 0.04 / layers);
        return List.of(
                Criterion.near("frequency", tip(run).frequency(), frequency, share * frequency, "Hz"),
                run.energyError(0.2));
    }

    /** The free beams have a plane in place of a probe, so that every formulation can run them. */
    private Signal tip(BenchmarkRun run) {
        return clamped ? run.probe("tip.Uz") : Signal.of(run.table("MeasuringPlData_MK1_PL1.csv"), "Av.Disp.z");
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        Signal finest = tip(runs.getLast());
        double amplitude = finest.from(0).max().orElse(0);
        List<Chart.Point> sine = Arrays.stream(finest.times())
                .mapToObj(t -> new Chart.Point(1e3 * t, Math.sin(2 * Math.PI * frequency * t)))
                .toList();
        return List.of(Panels.history(
                "The tip",
                "deflection / amplitude",
                runs,
                run -> tip(run).map(u -> u / amplitude),
                new Chart.Series(frequency + " Hz", sine, true)));
    }
}
