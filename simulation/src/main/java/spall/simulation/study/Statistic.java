package spall.simulation.study;

import java.util.Arrays;

/** Reduces a column to one number, which is NaN if there are no rows. */
enum Statistic {
    LAST,
    MIN,
    MAX,
    MEAN;

    double of(double[] rows) {
        if (rows.length == 0) {
            return Double.NaN;
        }
        return switch (this) {
            case LAST -> rows[rows.length - 1];
            case MIN -> Arrays.stream(rows).min().orElseThrow();
            case MAX -> Arrays.stream(rows).max().orElseThrow();
            case MEAN -> Arrays.stream(rows).average().orElseThrow();
        };
    }
}
