package spall.cases.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.io.chart.Chart;

/** Charts that several benchmarks share, and the sheet that holds a benchmark's panels. */
final class Panels {
    private Panels() {}

    /** Sets panels of a chart's size two to a row. */
    static String sheet(List<String> panels) {
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 "
                + Math.min(2, panels.size()) * Chart.WIDTH + " " + Math.ceilDiv(panels.size(), 2) * Chart.HEIGHT
                + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        for (int k = 0; k < panels.size(); k++) {
            svg.append("<svg x=\"" + k % 2 * Chart.WIDTH + "\" y=\"" + k / 2 * Chart.HEIGHT + "\" width=\""
                    + Chart.WIDTH + "\" height=\"" + Chart.HEIGHT + "\">\n" + panels.get(k) + "</svg>\n");
        }
        return svg + "</svg>\n";
    }

    /** A line for each run against time in ms, beside the expected one. */
    static String history(
            String title,
            String label,
            List<BenchmarkRun> runs,
            Function<BenchmarkRun, Signal> of,
            Chart.Series expected) {
        List<Chart.Series> lines = new ArrayList<>();
        runs.forEach(run -> lines.add(of.apply(run).series(run.label(), 1e-3)));
        lines.add(expected);
        return new Chart(title, "time (ms)", label, false, lines).svg();
    }

    /** A line for each run, of any one quantity against another, beside the expected ones. */
    static String path(
            String title,
            String across,
            String up,
            List<BenchmarkRun> runs,
            Function<BenchmarkRun, Chart.Series> of,
            Chart.Series... expected) {
        return new Chart(
                        title,
                        across,
                        up,
                        false,
                        Stream.concat(runs.stream().map(of), Stream.of(expected))
                                .toList())
                .svg();
    }

    /** The last frame of a 2D run, with a field in some unit. */
    static String field(BenchmarkRun run, String array, double unit, String label) {
        List<ParticlePicture.Dot> dots = run.lastFrame(1, array).particles().stream()
                .map(p -> new ParticlePicture.Dot(p.x(), p.z(), p.value() / unit))
                .toList();
        return new ParticlePicture(dots, 1.6 * run.spacing()).svg("At " + run.label(), label);
    }

    /** A dashed line through a function of the time in seconds, against time in ms. */
    static Chart.Series curve(String name, double duration, DoubleUnaryOperator function) {
        return new Chart.Series(
                name,
                IntStream.rangeClosed(0, 100)
                        .mapToObj(k -> new Chart.Point(10 * duration * k, function.applyAsDouble(duration * k / 100)))
                        .toList(),
                true);
    }

    /** A straight dashed line. */
    static Chart.Series reference(String name, double x1, double y1, double x2, double y2) {
        return new Chart.Series(name, List.of(new Chart.Point(x1, y1), new Chart.Point(x2, y2)), true);
    }

    /** Some terms of the energy balance and the sum of all, for a case that starts with kinetic energy alone. */
    static String energies(BenchmarkRun run, String... terms) {
        double percent = run.balance().column("Kinetic")[0] / 100;
        List<Chart.Series> lines = new ArrayList<>();
        for (String term : terms) {
            lines.add(Signal.of(run.balance(), term).map(e -> e / percent).series(term.toLowerCase(Locale.ROOT), 1e-3));
        }
        lines.add(run.totalEnergy().map(e -> e / percent).series("all terms", 1e-3));
        return new Chart("Energy at " + run.label(), "time (ms)", "energy (% of initial)", false, lines).svg();
    }
}
