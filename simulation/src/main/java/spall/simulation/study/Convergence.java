package spall.simulation.study;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import spall.io.output.Numerals;

/**
 * What a quantity tends to as the spacing shrinks, by Richardson's extrapolation, with an error bar after Roache's grid
 * convergence index.
 *
 * @param estimate absent, like the error, unless the values converge
 * @param order the power of the spacing with which the changes shrink, where they show one
 * @param note says in words what the values do
 */
public record Convergence(
        boolean converges,
        @Nullable Double estimate,
        @Nullable Double error,
        @Nullable Double order,
        String note) {
    /** The order of the method. Changes that shrink faster do so by luck, and cannot be counted on. */
    private static final double FORMAL_ORDER = 2;

    /** Below this the remaining error is several times the last change, and looks much like a singularity. */
    private static final double LEAST_ORDER = 0.5;

    /** Roache's factors of safety, for an order that is believable and for one that is not. */
    private static final double SAFETY = 1.25;

    private static final double DOUBTFUL_SAFETY = 3;

    /** A static run's default tolerance, which may scatter values by this share whatever the spacing. */
    private static final double SCATTER = 1e-3;

    /**
     * Judges values by the last three, and widens the bar if the three before gave another answer.
     *
     * @param values from the coarsest spacing to the finest
     * @param ratio of each spacing to the next
     */
    static Convergence of(List<Double> values, double ratio) {
        int n = values.size();
        if (n < 3 || !values.subList(n - 3, n).stream().allMatch(Double::isFinite)) {
            return none("an estimate needs values at three spacings in a row");
        }
        Convergence last = of(values.get(n - 3), values.get(n - 2), values.get(n - 1), ratio);
        if (n == 3 || last.estimate == null || last.error == null || !Double.isFinite(values.get(n - 4))) {
            return last;
        }
        Double before = of(values.get(n - 4), values.get(n - 3), values.get(n - 2), ratio).estimate;
        double shift = Math.abs(before == null ? values.get(n - 1) - values.get(n - 2) : last.estimate - before);
        return new Convergence(true, last.estimate, Math.max(last.error, shift), last.order, last.note);
    }

    private static Convergence of(double coarse, double medium, double fine, double ratio) {
        double first = medium - coarse;
        double second = fine - medium;
        double order = Math.log(Math.abs(first / second)) / Math.log(ratio);
        boolean shrinks = Double.isFinite(order) && order >= LEAST_ORDER;
        if (shrinks && Math.signum(first) == Math.signum(second)) {
            double gain = Math.pow(ratio, Math.min(order, FORMAL_ORDER)) - 1;
            double change = Math.max(Math.abs(second), Math.abs(first) / Math.pow(ratio, FORMAL_ORDER));
            double safety = order >= 0.9 && order <= FORMAL_ORDER + 0.5 ? SAFETY : DOUBTFUL_SAFETY;
            return new Convergence(true, fine + second / gain, safety * change / gain, order, "converges steadily");
        }
        double spread = Math.max(Math.abs(first + second), Math.max(Math.abs(first), Math.abs(second)));
        if (shrinks) {
            return new Convergence(true, fine, spread, order, "oscillates less and less, and is not extrapolated");
        }
        if (spread <= SCATTER * Math.abs(fine)) {
            return new Convergence(
                    true, fine, DOUBTFUL_SAFETY * spread, null, "has no trend, but the spacings agree within 0.1%");
        }
        return none("does not converge, since its changes of " + Numerals.brief(first) + " and "
                + Numerals.brief(second) + (order > 0 ? " shrink too slowly" : " do not shrink"));
    }

    private static Convergence none(String reason) {
        return new Convergence(false, null, null, null, reason);
    }

    /** One line for people. */
    public String describe() {
        if (estimate == null || error == null) {
            return "no estimate: " + (note.startsWith("does") ? "it " : "") + note;
        }
        return Numerals.brief(estimate) + String.format(Locale.ROOT, " +/- %.2g", error)
                + (estimate == 0 ? "" : String.format(Locale.ROOT, " (%.2g%%)", 100 * error / Math.abs(estimate)))
                + (order == null ? "" : String.format(Locale.ROOT, ", order %.1f", order)) + "; it " + note;
    }
}
