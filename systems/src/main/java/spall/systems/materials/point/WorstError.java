package spall.systems.materials.point;

import java.util.Locale;
import java.util.Optional;

/** Keeps the error that exceeds its tolerance most. */
final class WorstError {
    private double ratio = 1;
    private Optional<String> fault = Optional.empty();

    /** Notes an error, which {@code what} describes in words that "by 3 Pa" can follow. */
    void note(String what, double error, double tolerance, PointState where) {
        if (Double.isNaN(error) && Double.isFinite(ratio)) {
            ratio = Double.POSITIVE_INFINITY;
            fault = Optional.of("the response is not finite" + place(where));
        } else if (error > ratio * tolerance) {
            ratio = error / tolerance;
            fault = Optional.of(String.format(Locale.ROOT, "%s by %.3g, where %.2g is allowed,", what, error, tolerance)
                    + place(where));
        }
    }

    Optional<String> fault() {
        return fault;
    }

    private static String place(PointState where) {
        StringBuilder text = new StringBuilder(" at F = [");
        for (int k = 0; k < 9; k++) {
            text.append(String.format(Locale.ROOT, "%.4f", where.F().get(k)))
                    .append(k == 8 ? "]" : k % 3 == 2 ? "; " : " ");
        }
        return text.toString();
    }
}
