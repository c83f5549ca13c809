package spall.cases.validation;

import java.math.BigDecimal;
import java.math.MathContext;
import spall.io.output.Numerals;

/** A measured quantity, what was expected in words, and the range in which it passes. NaN never passes. */
record Criterion(String quantity, String expected, double ours, double low, double high, String unit) {
    static Criterion near(String quantity, double ours, double expected, double tolerance, String unit) {
        String words = digits(expected, 4) + " ± " + digits(tolerance, 2);
        return new Criterion(quantity, words, ours, expected - tolerance, expected + tolerance, unit);
    }

    static Criterion between(String quantity, double ours, double low, double high, String unit) {
        return new Criterion(quantity, digits(low, 4) + " to " + digits(high, 4), ours, low, high, unit);
    }

    static Criterion atMost(String quantity, double ours, double limit, String unit) {
        return new Criterion(quantity, "at most " + digits(limit, 3), ours, Double.NEGATIVE_INFINITY, limit, unit);
    }

    static Criterion atLeast(String quantity, double ours, double limit, String unit) {
        return new Criterion(quantity, "at least " + digits(limit, 3), ours, limit, Double.POSITIVE_INFINITY, unit);
    }

    boolean holds() {
        return low <= ours && ours <= high;
    }

    /** The quantity, the expected value and ours, as cells of a Markdown table. */
    String cells() {
        String measured = Double.isFinite(ours)
                ? (digits(Math.abs(ours) < 1e-9 ? 0 : ours, 4) + " " + unit).strip()
                : "not found";
        return quantity + " | " + (expected + " " + unit).strip() + " | " + measured;
    }

    static String digits(double value, int count) {
        return Double.isFinite(value)
                ? Numerals.brief(
                        BigDecimal.valueOf(value).round(new MathContext(count)).doubleValue())
                : "unknown";
    }
}
