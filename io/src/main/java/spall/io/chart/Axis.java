package spall.io.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A scale that begins and ends on a round number, and the pixels of those ends. */
record Axis(List<Double> ticks, boolean logarithmic, int from, int to) {
    private static final int MOST_INTERVALS = 8;

    static Axis covering(DoubleStream values, boolean logarithmic, int from, int to) {
        DoubleSummaryStatistics data = values.summaryStatistics();
        double low = data.getCount() == 0 ? 1 : data.getMin();
        double high = Math.max(low, data.getMax());
        return new Axis(logarithmic ? logTicks(low, high) : linearTicks(low, high), logarithmic, from, to);
    }

    private static List<Double> linearTicks(double low, double high) {
        double span = high > low ? high - low : Math.max(1, Math.abs(low));
        double step = round(roundIndexAbove(span / MOST_INTERVALS));
        long first = (long) Math.floor(low / step + 1e-6);
        long last = Math.max(first + 1, (long) Math.ceil(high / step - 1e-6));
        return LongStream.rangeClosed(first, last).mapToObj(k -> k * step).toList();
    }

    /** Every round number, or over a wide range only the powers of ten. */
    private static List<Double> logTicks(double low, double high) {
        long below = roundIndexAbove(low * 1.001) - 1;
        long above = Math.max(below + 1, roundIndexAbove(high));
        int stride = above - below > MOST_INTERVALS ? 3 : 1;
        return LongStream.rangeClosed(Math.floorDiv(below, stride), Math.ceilDiv(above, stride))
                .mapToObj(k -> round(k * stride))
                .toList();
    }

    /** The round numbers 1, 2, 5, 10, 20 and so on, from index 0. Negative indices give those below 1. */
    private static double round(long index) {
        return List.of(1, 2, 5).get(Math.floorMod(index, 3)) * Math.pow(10, (double) Math.floorDiv(index, 3));
    }

    private static long roundIndexAbove(double value) {
        long index = 3 * (long) Math.floor(Math.log10(value));
        while (round(index) < value * (1 - 1e-9)) {
            index++;
        }
        return index;
    }

    double pixel(double value) {
        double first = ticks.getFirst();
        double share = logarithmic
                ? Math.log(value / first) / Math.log(ticks.getLast() / first)
                : (value - first) / (ticks.getLast() - first);
        return from + (to - from) * share;
    }
}
