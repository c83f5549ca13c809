package spall.cli;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import spall.diagnostics.PlainText;
import spall.io.output.Numerals;
import spall.simulation.assembly.Model;
import spall.simulation.run.RunMonitor;
import spall.simulation.study.StudyMonitor;
import spall.simulation.study.Variant;
import spall.simulation.study.VariantResult;

/** Prints a line for each run that ends, and now and then for one that takes long. A warning is shown only once. */
final class StudyConsole implements StudyMonitor {
    private static final long LINE_NANOSECONDS = 30_000_000_000L;

    private final Console console;
    private final Interruption interruption;
    private final Set<String> shown = ConcurrentHashMap.newKeySet();
    private final AtomicInteger ended = new AtomicInteger();
    private int total;

    StudyConsole(Console console, Interruption interruption) {
        this.console = console;
        this.interruption = interruption;
    }

    @Override
    public void begins(int runs, int atOnce) {
        total = runs;
        interruption.defer();
        console.out().println(runs + (runs == 1 ? " run" : " runs, " + atOnce + " at a time"));
    }

    @Override
    public boolean isStopRequested() {
        return interruption.isRequested();
    }

    @Override
    public RunMonitor monitorOf(Variant variant) {
        return new RunMonitor() {
            private long since = System.nanoTime();

            @Override
            public void warn(String message) {
                if (shown.add(message)) {
                    console.err().println(label(variant) + ": " + message);
                }
            }

            @Override
            public boolean isStopRequested() {
                return interruption.isRequested();
            }

            @Override
            public void progress(double share, Model model) {
                if (System.nanoTime() - since > LINE_NANOSECONDS) {
                    since = System.nanoTime();
                    console.out().printf(Locale.ROOT, "%s is at %.0f%%%n", label(variant), 100 * share);
                }
            }
        };
    }

    @Override
    public void ended(VariantResult result) {
        if (!result.failure().isEmpty()) {
            monitorOf(result.variant()).warn(result.failure());
        }
        String values = result.values().entrySet().stream()
                .filter(entry -> Double.isFinite(entry.getValue()))
                .map(entry -> ", " + entry.getKey() + " = " + Numerals.brief(entry.getValue()))
                .collect(joining());
        console.out()
                .println("[" + ended.incrementAndGet() + "/" + total + "] " + label(result.variant()) + ": "
                        + result.status().label() + values);
    }

    private static String label(Variant variant) {
        return PlainText.printable(variant.label());
    }
}
