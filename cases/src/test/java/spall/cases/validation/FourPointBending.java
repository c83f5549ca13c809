package spall.cases.validation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import spall.cases.validation.BenchmarkRun.Frame;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.io.chart.Chart;

/** As in the paper, a slit at 90 degrees gives a flat crack, and a skew one a crack that twists into the mid-plane. */
record FourPointBending(int angle) implements Benchmark {
    private static final double MID_SPAN = 40;
    private static final double WIDTH = 10;
    private static final double SLIT_DEPTH = 6;

    /** Above this height the beam is in compression until late, and the crack is slow. */
    private static final int HIGH = 13;

    private static final double DAMAGED = 0.3;

    @Override
    public Plan plan() {
        return new Plan("four-point-" + angle, "four-point-bending", List.of(1.0), List.of(0.4), 1.1);
    }

    @Override
    public String options(double spacing) {
        return "--set angle=" + angle + " " + LAST_FRAME + " --tmax 46e-6";
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        List<Particle> beam = run.lastFrame(1, Crack.PHASE).particles();
        NavigableMap<Double, List<Chart.Point>> fronts = fronts(beam, run.spacing());
        // This reaches well past the zones in which the case forbids damage.
        double byLoads = beam.stream()
                .filter(p -> Math.hypot(Math.abs(p.x0() - MID_SPAN) - 36, p.z0()) < 8
                        || Math.hypot(Math.abs(p.x0() - MID_SPAN) - 20, p.z0() - 20) < 8)
                .mapToDouble(Particle::value)
                .min()
                .orElseThrow();
        return List.of(
                Criterion.atLeast("height cracked right across", fronts.isEmpty() ? 0 : fronts.lastKey(), HIGH, "mm"),
                angle == 90 ? flatness(fronts, run.spacing()) : twist(fronts, run.spacing()),
                Criterion.atLeast("least phase field within 8 mm of a load", byLoads, 0.5, ""));
    }

    private static Criterion flatness(NavigableMap<Double, List<Chart.Point>> fronts, double spacing) {
        double furthest = fronts.headMap((double) HIGH).values().stream()
                .flatMap(List::stream)
                .mapToDouble(p -> Math.abs(p.x()))
                .max()
                .orElse(Double.NaN);
        return Criterion.atMost("distance from the mid-plane", furthest, spacing, "mm");
    }

    /** The crack must have turned at least half of the way. */
    private Criterion twist(NavigableMap<Double, List<Chart.Point>> fronts, double spacing) {
        double turned = angleToAxis(fronts.getOrDefault(centre(HIGH, spacing), List.of()));
        return Criterion.near("angle to the axis at z = " + HIGH + " mm", turned, 90, (90 - angle) / 2.0, "°");
    }

    /** The crack from above, as x from mid-span and y, at each height at which it crosses the whole width. */
    private static NavigableMap<Double, List<Chart.Point>> fronts(List<Particle> beam, double spacing) {
        Map<Double, Map<Double, List<Particle>>> lines = beam.stream()
                .filter(p -> p.value() < DAMAGED && p.z0() > SLIT_DEPTH && Math.abs(p.x0() - MID_SPAN) < 12)
                .collect(groupingBy(
                        p -> centre(p.z0(), spacing),
                        groupingBy(p -> centre(p.y0(), spacing), TreeMap::new, toList())));
        NavigableMap<Double, List<Chart.Point>> fronts = new TreeMap<>();
        lines.forEach((z, layer) -> {
            if (layer.size() == Math.round(WIDTH / spacing)) {
                fronts.put(
                        z,
                        layer.values().stream()
                                .map(FourPointBending::centreOfDamage)
                                .toList());
            }
        });
        return fronts;
    }

    /** The centre of the lattice cell that holds a coordinate. */
    private static double centre(double coordinate, double spacing) {
        return (Math.floor(coordinate / spacing + 1e-6) + 0.5) * spacing;
    }

    private static Chart.Point centreOfDamage(List<Particle> line) {
        double moment =
                line.stream().mapToDouble(p -> p.x0() * (DAMAGED - p.value())).sum();
        double damage = line.stream().mapToDouble(p -> DAMAGED - p.value()).sum();
        return new Chart.Point(moment / damage - MID_SPAN, line.getFirst().y0());
    }

    private static double angleToAxis(List<Chart.Point> front) {
        return 90 + Crack.slope(front.stream(), Chart.Point::y, Chart.Point::x);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun run = runs.getLast();
        Frame last = run.lastFrame(1, Crack.PHASE);
        NavigableMap<Double, List<Chart.Point>> fronts = fronts(last.particles(), run.spacing());
        double skew = WIDTH / 2 / Math.tan(Math.toRadians(angle));
        List<Chart.Series> plan = new ArrayList<>(List.of(Panels.reference("slit", skew, 0, -skew, WIDTH)));
        for (int z : List.of(7, 9, 11, HIGH)) {
            plan.add(new Chart.Series(
                    "z = " + z + " mm", fronts.getOrDefault(centre(z, run.spacing()), List.of()), false));
        }
        // The outline keeps a flat crack's round-off from filling the chart.
        plan.add(Panels.reference("front face", -WIDTH, 0, WIDTH, 0));
        List<Chart.Point> angles = new ArrayList<>();
        fronts.forEach((z, front) -> angles.add(new Chart.Point(z, angleToAxis(front))));
        List<Chart.Series> turn = List.of(
                new Chart.Series("crack", angles, false), Panels.reference("slit", 0, angle, SLIT_DEPTH, angle));
        String title =
                "Slit at " + angle + "°: the front face at " + Math.round(1e6 * last.time()) + " µs, " + run.label();
        List<String> panels = new ArrayList<>(List.of(
                Crack.picture(last.particles().stream().filter(p -> p.y0() < run.spacing()), run.spacing())
                        .svg(title, "phase field"),
                new Chart("The crack from above", "x from mid-span (mm)", "y (mm)", false, plan).svg()));
        if (angle != 90) {
            panels.add(new Chart("The twist", "z (mm)", "angle to the beam's axis (°)", false, turn).svg());
        }
        return panels;
    }
}
