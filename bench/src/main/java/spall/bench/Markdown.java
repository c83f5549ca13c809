package spall.bench;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import spall.bench.limits.Cost;
import spall.bench.limits.Limit;

/** Prints results as Markdown, a line as soon as it is known. */
record Markdown(PrintWriter out) {
    private static final String METHOD = """
            Times are nanoseconds for each particle and step, and the ratio is the baseline's time over Spall's. The \
            baseline is the same physics in plain Java, in double precision and on the same threads, with stored \
            neighbour lists and corrected gradients, two passes over the bonds in a step, and Jacobi's method for \
            eigenvalues. It keeps no energy balance. Both start from the same standing waves, with strains near 1%, and \
            go back to them at least every eight steps. The notes count the baseline's particles in one such step.""";

    void opening(Map<String, String> setting, boolean withBaseline) {
        setting.forEach((name, value) -> out.println("- " + name + ": " + value));
        if (withBaseline) {
            paragraph(METHOD);
        }
    }

    void heading(Suite suite) {
        paragraph("### " + suite.label());
        paragraph(suite.description());
        if (suite == Suite.LIMITS) {
            header("Limit", "Billions a second", "±");
        } else {
            header("Case", "Particles", "Spall, ns", "±", "Baseline, ns", "±", "Ratio", "Notes");
        }
    }

    void line(BenchResults.Line line) {
        Timing ours = line.spall();
        Timing theirs = line.baseline();
        row(
                line.label(),
                String.format(Locale.ROOT, "%,d", ours.facts().units()),
                number(ours.nanoseconds()),
                percent(ours.spread()),
                theirs == null ? "" : number(theirs.nanoseconds()),
                theirs == null ? "" : percent(theirs.spread()),
                theirs == null ? "" : number(theirs.nanoseconds() / ours.nanoseconds()),
                line.note());
    }

    void limit(Limit limit, Timing timing) {
        row(limit.description(), number(1 / timing.nanoseconds()), percent(timing.spread()));
    }

    /** Each kernel's counts, the time that each would take at the machine's limit, and how far off the longest is. */
    void distances(List<BenchResults.Line> lines, Map<Limit, Double> limits) {
        paragraph(Cost.RULES);
        header(
                "Kernel",
                "Operations (ns)",
                "Divisions (ns)",
                "Bond bytes (ns)",
                "Column bytes (ns)",
                "Measured, ns",
                "Times the largest bound");
        for (BenchResults.Line line : lines) {
            List<String> cells = new ArrayList<>(List.of(line.suite() + ": " + line.label()));
            double largest = 0;
            for (Map.Entry<Limit, Double> demand :
                    line.spall().facts().cost().demands().entrySet()) {
                double bound = demand.getValue() / Objects.requireNonNull(limits.get(demand.getKey()));
                largest = Math.max(largest, bound);
                cells.add(String.format(Locale.ROOT, "%,.0f (%s)", demand.getValue(), number(bound)));
            }
            cells.add(number(line.spall().nanoseconds()));
            cells.add(number(line.spall().nanoseconds() / largest));
            row(cells.toArray(String[]::new));
        }
    }

    /** About three digits, and never an exponent. */
    static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 || value == 0 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    private void paragraph(String text) {
        out.println();
        out.println(text);
    }

    private void header(String... names) {
        out.println();
        row(names);
        row(IntStream.range(0, names.length)
                .mapToObj(k -> k == 0 || names[k].equals("Notes") ? "---" : "---:")
                .toArray(String[]::new));
    }

    private void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }
}
