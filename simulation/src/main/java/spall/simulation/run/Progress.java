package spall.simulation.run;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import spall.systems.integrators.Stepper;

/** Shows how far a run has come, and how long it has left: a bar on a terminal, and otherwise a line now and then. */
final class Progress implements AutoCloseable {
    private static final int PARTS = 1000;
    private static final long BAR_NANOSECONDS = 200_000_000L;
    private static final long LINE_NANOSECONDS = 10_000_000_000L;

    private final Stepper stepper;
    private final PrintWriter out;
    private final @Nullable ProgressBar bar;
    private final double startingShare;
    private final long started = System.nanoTime();
    private long shown = started;

    Progress(Stepper stepper, double share, PrintWriter out, boolean terminal) {
        this.stepper = stepper;
        this.out = out;
        this.startingShare = share;
        this.bar = terminal ? Bar.open(share) : null;
    }

    /** Keeps the library from loading where there is no terminal. */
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

    /** Tells whether it showed anything. */
    boolean update(double share) {
        long now = System.nanoTime();
        if (now - shown < (bar == null ? LINE_NANOSECONDS : BAR_NANOSECONDS)) {
            return false;
        }
        shown = now;
        String state = String.format(Locale.ROOT, "t = %.4g s, step %d", stepper.time(), stepper.steps());
        if (bar != null) {
            bar.stepTo((long) (share * PARTS)).setExtraMessage(state);
        } else {
            double left = (double) (now - started) * 1e-9 * (1 - share) / (share - startingShare);
            out.printf(
                    Locale.ROOT,
                    "%5.1f%%  %s, dt = %.3g s, %s left%n",
                    100 * share,
                    state,
                    stepper.dt(),
                    duration(left));
        }
        return true;
    }

    void complete() {
        if (bar != null) {
            bar.stepTo(PARTS);
        }
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        return seconds < 60
                ? String.format(Locale.ROOT, "%.1f s", seconds)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
