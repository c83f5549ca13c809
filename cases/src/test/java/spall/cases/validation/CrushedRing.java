package spall.cases.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/**
 * A tube that is flattened until it touches itself. Four rigid arcs between plastic hinges give the load, which grows as
 * their lever shortens. That is a thin ring's without hardening, so it is a lower bound, and 20% is allowed above it.
 */
final class CrushedRing implements Benchmark {
    private static final double WALL = 1.5;
    private static final double BORE = 17;
    private static final double DIAMETER = BORE + WALL;

    /** {@code 4 M / R} in kN for each metre of depth, with the yield stress of plane strain. */
    private static final double COLLAPSE = 2 / Math.sqrt(3) * 600 * WALL * WALL / (DIAMETER / 2);

    @Override
    public Plan plan() {
        return new Plan("ring", "crushed-ring", List.of(0.375), List.of(0.375, 0.25), 2);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal travel = travel(run);
        // The platen's own force also accelerates the ring, so the load comes from the work that the metal takes up.
        double load = Stream.of("Strain", "Plastic", "Hourglass")
                .map(term -> Signal.of(run.balance(), term))
                .mapToDouble(work -> (work.at(travel.firstCrossing(6)) - work.at(travel.firstCrossing(2))) / 4)
                .sum();
        return List.of(
                Criterion.between("load from 2 to 6 mm of travel", load, hinges(4), 1.2 * hinges(4), "kN/m"),
                Criterion.near("gap in the middle at the end", gap(run).last() / run.spacing(), 0, 0.25, "spacings"),
                run.energyError(0.2));
    }

    private static double hinges(double travel) {
        return COLLAPSE / Math.sqrt(1 - Math.pow(travel / DIAMETER, 2));
    }

    private static Signal travel(BenchmarkRun run) {
        return run.load("platen.Uz").map(u -> -1e3 * u);
    }

    private static Signal force(BenchmarkRun run) {
        return run.load("platen.Fz").map(f -> -f / 1e3);
    }

    private static Signal gap(BenchmarkRun run) {
        Signal roof = run.probe("roof.Uz");
        double[] floor = run.probe("floor.Uz").values();
        return new Signal(
                roof.times(),
                IntStream.range(0, floor.length)
                        .mapToDouble(i -> BORE + 1e3 * (roof.values()[i] - floor[i]))
                        .toArray());
    }

    /** A quantity of each run against the platen's travel. */
    private static List<Chart.Series> againstTravel(List<BenchmarkRun> runs, Function<BenchmarkRun, Signal> of) {
        return runs.stream()
                .map(run -> new Signal(travel(run).values(), of.apply(run).values()).series(run.label(), 1))
                .toList();
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> dots = finest.lastFrame(1, "Eqv_Plastic_Strain").particles().stream()
                .map(p -> new Dot(p.x(), p.z(), p.value()))
                .toList();
        List<Chart.Series> loads = new ArrayList<>(againstTravel(runs, CrushedRing::force));
        loads.add(new Chart.Series(
                "four hinges",
                IntStream.rangeClosed(0, 14)
                        .mapToObj(mm -> new Chart.Point(mm, hinges(mm)))
                        .toList(),
                true));
        return List.of(
                new ParticlePicture(dots, 1.5 * finest.spacing())
                        .svg("At the end, at " + finest.label(), "plastic strain"),
                new Chart("Force of the platen", "travel (mm)", "force (kN/m)", false, loads).svg(),
                new Chart("Gap in the middle", "travel (mm)", "gap (mm)", false, againstTravel(runs, CrushedRing::gap))
                        .svg());
    }
}
