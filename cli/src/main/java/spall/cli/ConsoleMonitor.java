package spall.cli;

import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import spall.simulation.assembly.Model;
import spall.simulation.run.RunMonitor;
import spall.systems.integrators.Stepper;

/** Shows how far a run has come, and how long it has left: a bar on a terminal, and otherwise a line now and then. */
final class ConsoleMonitor implements RunMonitor {
    private static final int PARTS = 1000;
    private static final long BAR_NANOSECONDS = 200_000_000L;
    private static final long LINE_NANOSECONDS = 10_000_000_000L;

    private final Console console;
    private final Interruption interruption;
    private @Nullable ProgressBar bar;
    private double startingShare = Double.NaN;
    private double share;
    private long started;
    private long shown;

    ConsoleMonitor(Console console, Interruption interruption) {
        this.console = console;
        this.interruption = interruption;
    }

    @Override
    public void warn(String message) {
        console.err().println(message);
    }

    @Override
    public void outputBegins() {
        interruption.defer();
    }

    @Override
    public boolean isStopRequested() {
        return interruption.isRequested();
    }

    /** A class of its own, so that the progress bar library is loaded only on a terminal. */
    private static final class Bar {
        static ProgressBar open(double share) {
            return new ProgressBarBuilder()
                    .setInitialMax(PARTS)
                    .startsFrom((long) (share * PARTS), Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .setConsumer(new ConsoleProgressBarConsumer(System.out))
                    .build();
        }
    }

    @Override
    public void progress(double share, Model model) {
        long now = System.nanoTime();
        this.share = share;
        if (Double.isNaN(startingShare)) {
            startingShare = share;
            started = now;
            shown = now;
            bar = console.terminal() ? Bar.open(share) : null;
        }
        if (now - shown < (bar == null ? LINE_NANOSECONDS : BAR_NANOSECONDS)) {
            return;
        }
        shown = now;
        Stepper stepper = model.stepper();
        String state = model.statics()
                .map(solver -> String.format(
                        Locale.ROOT,
                        "load t = %.4g, increment %d, iteration %d, residual %.1e",
                        solver.target(),
                        stepper.steps() + 1,
                        solver.iterations(),
                        solver.residual()))
                .orElseGet(() -> String.format(Locale.ROOT, "t = %.4g s, step %d", stepper.time(), stepper.steps()));
        if (bar != null) {
            bar.stepTo((long) (share * PARTS)).setExtraMessage(state);
        } else {
            double left = (double) (now - started) * 1e-9 * (1 - share) / (share - startingShare);
            console.out()
                    .printf(
                            Locale.ROOT,
                            "%5.1f%%  %s%s%s%n",
                            100 * share,
                            state,
                            model.statics().isPresent()
                                    ? ""
                                    : String.format(Locale.ROOT, ", dt = %.3g s", stepper.dt()),
                            Double.isFinite(left) ? ", " + duration(left) + " left" : "");
        }
    }

    @Override
    public void steppingEnds() {
        if (bar != null) {
            bar.stepTo(Math.round(share * PARTS)).close();
        }
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        return seconds < 60
                ? String.format(Locale.ROOT, "%.1f s", seconds)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
