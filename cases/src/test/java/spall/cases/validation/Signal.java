package spall.cases.validation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.cases.Table;
import spall.io.chart.Chart;

/** Values at a series of times in seconds. */
@SuppressWarnings("ArrayRecordComponent") // Signals are never compared or changed.
record Signal(double[] times, double[] values) {
    static Signal of(Table table, String column) {
        return new Signal(table.column("Time"), table.column(column));
    }

    Signal map(DoubleUnaryOperator change) {
        return new Signal(times, Arrays.stream(values).map(change).toArray());
    }

    DoubleStream from(double time) {
        return IntStream.range(0, times.length).filter(i -> times[i] >= time).mapToDouble(i -> values[i]);
    }

    /** The times after the second sample at which the signal passes a level, by linear interpolation. */
    DoubleStream crossings(double level) {
        return IntStream.range(1, times.length - 1)
                .filter(i -> (values[i] > level) != (values[i + 1] > level))
                .mapToDouble(
                        i -> times[i] + (times[i + 1] - times[i]) * (values[i] - level) / (values[i] - values[i + 1]));
    }

    /** NaN if there is none. */
    double firstCrossing(double level) {
        return crossings(level).findFirst().orElse(Double.NaN);
    }

    /**
     * The frequency in Hz of the sine from zero that fits best, or NaN if the signal never returns to zero. Higher
     * modes shift each crossing, but hardly this fit.
     */
    double frequency() {
        double[] returns = crossings(0).toArray();
        double guess = returns.length == 0 ? Double.NaN : returns.length / (2 * returns[returns.length - 1]);
        double low = 0.98 * guess;
        double high = 1.02 * guess;
        while (high - low > 1e-7 * guess) {
            double third = (high - low) / 3;
            if (likeness(low + third) < likeness(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return (low + high) / 2;
    }

    /** The part of the signal's sum of squares that a sine accounts for. */
    private double likeness(double frequency) {
        double product = 0;
        double square = 0;
        for (int i = 0; i < times.length; i++) {
            double sine = Math.sin(2 * Math.PI * frequency * times[i]);
            product += sine * values[i];
            square += sine * sine;
        }
        return product * product / square;
    }

    /** The value at a time, by linear interpolation, or NaN outside the samples. */
    double at(double time) {
        return IntStream.range(1, times.length)
                .filter(i -> times[i - 1] <= time && time <= times[i])
                .mapToDouble(
                        i -> values[i] + (values[i - 1] - values[i]) * (times[i] - time) / (times[i] - times[i - 1]))
                .findFirst()
                .orElse(Double.NaN);
    }

    double largest() {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    /** The mean of the samples between two times, or NaN if there are none. */
    double mean(double from, double to) {
        return IntStream.range(0, times.length)
                .filter(i -> times[i] >= from && times[i] <= to)
                .mapToDouble(i -> values[i])
                .average()
                .orElse(Double.NaN);
    }

    /** NaN if there is none. */
    double lastCrossing(double level) {
        return crossings(level).max().orElse(Double.NaN);
    }

    double last() {
        return values[values.length - 1];
    }

    /** A line against time in a unit, such as 1e-3 for ms. */
    Chart.Series series(String name, double timeUnit) {
        return new Chart.Series(
                name,
                IntStream.range(0, times.length)
                        .mapToObj(i -> new Chart.Point(times[i] / timeUnit, values[i]))
                        .toList(),
                false);
    }
}
