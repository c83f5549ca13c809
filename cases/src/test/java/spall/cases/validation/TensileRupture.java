package spall.cases.validation;

import java.util.Arrays;
import java.util.List;

/** A round bar that is pulled in two, against Considère's rule and the ductility of its own failure model. */
final class TensileRupture implements Benchmark {
    /** That of the waist, in mm. */
    private static final double RADIUS = 2.97;

    /** The strain rates at the peak, from the grip's speed, and in the neck, where a tenth of the bar stretches. */
    private static final double RATE = 1e3;

    private static final double NECK_RATE = 1e4;

    @Override
    public Plan plan() {
        return new Plan("rupture", "tensile-rupture", List.of(), List.of(0.3, 0.15), 1.3);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal force = run.load("grip.Fz").map(f -> f / 1e3);
        double peak = 1e-3 * Math.PI * RADIUS * RADIUS * Weldox.tensileStrength(RATE);
        double parted =
                force.crossings(0.2 * peak).filter(t -> t > 1e-4).findFirst().orElse(Double.NaN);
        double radius = RADIUS
                + 1e3
                        * Arrays.stream(run.probe("waist.Ux").values(), 0, (int) Arrays.stream(force.times())
                                        .filter(t -> t < parted)
                                        .count())
                                .min()
                                .orElse(Double.NaN);
        return List.of(
                Criterion.near("peak force", force.largest(), peak, 0.02 * peak, "kN"),
                // Bridgman's triaxiality on the axis rises from 1/3 to about 1 as the neck deepens.
                Criterion.between(
                        "strain of the neck at rupture",
                        2 * Math.log(RADIUS / radius),
                        Weldox.ductility(1, NECK_RATE),
                        Weldox.ductility(1.0 / 3, RATE),
                        ""),
                run.energyError(0.2));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        double peak = 1e-3 * Math.PI * RADIUS * RADIUS * Weldox.tensileStrength(RATE);
        return List.of(
                Panels.path(
                        "Force on the grip; the loose half rings",
                        "travel (mm)",
                        "force (kN)",
                        runs,
                        run -> run.load("grip.Fz")
                                .map(f -> f / 1e3)
                                .against(run.load("grip.Uz").map(u -> 1e3 * u), run.label()),
                        Panels.reference("Considère", 0, peak, 6, peak)),
                Panels.field(runs.getLast(), "Damage", 1, "damage"));
    }
}
