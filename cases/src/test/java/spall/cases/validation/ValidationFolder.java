package spall.cases.validation;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import spall.io.chart.Chart;
import spall.io.output.Disk;
import spall.io.output.Numerals;

/**
 * The runs and pictures of one formulation in the output folder. Each formulation has a folder of runs to itself.
 *
 * @param formulation empty for Spall's default
 */
record ValidationFolder(Path root, String formulation) {
    static final String HEADER = "| Benchmark | Quantity | Expected | Ours | Resolution | Wall time | Verdict |\n"
            + "| --- ".repeat(7) + "|";

    private static final String RUNS = "runs";

    /** The spacing in the name of one of a benchmark's runs, such as taylor-0.2. */
    static OptionalDouble spacingIn(String name, Benchmark benchmark) {
        String prefix = benchmark.plan().name() + "-";
        return name.startsWith(prefix)
                ? Numerals.parse(name.substring(prefix.length())).stream()
                        .filter(h -> h > 0)
                        .findFirst()
                : OptionalDouble.empty();
    }

    BenchmarkRun run(Benchmark benchmark, double spacing) {
        return new BenchmarkRun(runs().resolve(benchmark.plan().name() + "-" + Numerals.brief(spacing)), spacing);
    }

    /** Prints the rows of a benchmark's finished runs, and draws them. Tells whether there were any, and all held. */
    boolean report(Benchmark benchmark, PrintWriter out) {
        String name = benchmark.plan().name();
        List<BenchmarkRun> runs = finished(runs(), benchmark);
        if (runs.isEmpty()) {
            out.println("| " + name + " | | | | | | no finished run |");
            return false;
        }
        boolean held = true;
        for (int k = 0; k < runs.size(); k++) {
            BenchmarkRun run = runs.get(k);
            List<Criterion> criteria = new ArrayList<>(benchmark.criteria(run));
            for (ConvergingQuantity quantity : k == 0 ? List.<ConvergingQuantity>of() : benchmark.converging()) {
                if (runs.get(k - 1).spacing() <= quantity.widest()) {
                    criteria.add(quantity.between(runs.get(k - 1), run));
                }
            }
            boolean judged = runs.size() == 1 || run.spacing() <= benchmark.widestJudged();
            for (int row = 0; row < criteria.size(); row++) {
                Criterion criterion = criteria.get(row);
                String verdict = !judged ? "not judged" : criterion.holds() ? "pass" : "differs";
                out.println("| " + (row == 0 ? name : "") + " | " + criterion.cells() + " | "
                        + (row == 0 ? cost(run) : " | ") + " | " + verdict + " |");
                held &= !judged || criterion.holds();
            }
        }
        List<String> panels = new ArrayList<>(benchmark.panels(runs));
        benchmark.converging().forEach(quantity -> panels.addAll(convergence(benchmark, quantity, runs)));
        Disk.replace(root.resolve(name + suffix() + ".svg"), Disk.text(Panels.sheet(panels)));
        return held;
    }

    /** Error against spacing, with a line for each formulation that has run. Errors of zero leave nothing to plot. */
    private List<String> convergence(Benchmark benchmark, ConvergingQuantity quantity, List<BenchmarkRun> own) {
        List<Chart.Series> lines = new ArrayList<>();
        for (Path folder : Disk.list(root)) {
            List<BenchmarkRun> runs =
                    folder.getFileName().toString().startsWith(RUNS) ? finished(folder, benchmark) : List.of();
            if (runs.stream().filter(run -> quantity.error(run) > 0).count() > 1) {
                lines.add(quantity.series(
                        runs.getFirst().summary().path("formulation").asText(), runs));
            }
        }
        if (lines.isEmpty()) {
            return List.of();
        }
        lines.add(quantity.slope(own));
        return List.of(new Chart("Convergence: " + quantity.name(), "spacing (mm)", "error (%)", true, lines).svg());
    }

    private static String cost(BenchmarkRun run) {
        return String.format(
                Locale.ROOT,
                "%s, %,d particles | %.0f s",
                run.label(),
                run.summary().path("particles").asLong(),
                run.summary().path("wallSeconds").asDouble());
    }

    /** From coarse to fine. */
    private static List<BenchmarkRun> finished(Path runs, Benchmark benchmark) {
        return Disk.list(runs).stream()
                .flatMap(folder -> spacingIn(folder.getFileName().toString(), benchmark).stream()
                        .mapToObj(spacing -> new BenchmarkRun(folder, spacing)))
                .filter(BenchmarkRun::isFinished)
                .sorted(Comparator.comparingDouble(BenchmarkRun::spacing).reversed())
                .toList();
    }

    private Path runs() {
        return root.resolve(RUNS + suffix());
    }

    private String suffix() {
        return formulation.isEmpty() ? "" : "-" + formulation;
    }
}
