package spall.io.report;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The range in which the page holds one quantity of some points. In the page it is the lowest value and a step as
 * doubles, and then a whole number of steps for each point. Values beyond the range are clipped.
 */
record Channel(double low, double high) {
    /** The range of some values. */
    static Channel of(double[] values) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new Channel(low, high);
    }

    /** The range of those values that lie within {@code reach} of their median. */
    static Channel around(double[] values, double reach) {
        Channel all = of(values);
        if (all.high / 2 - all.low / 2 <= reach) {
            return all;
        }
        double median = Arrays.stream(values).sorted().toArray()[values.length / 2];
        return new Channel(Math.max(all.low, median - reach), Math.min(all.high, median + reach));
    }

    static int size(int points, int bytes) {
        return 2 * Double.BYTES + bytes * points;
    }

    double width() {
        return high - low;
    }

    Channel join(Channel other) {
        return new Channel(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** The part of this range that is no further from another than that is wide. */
    Channel near(Channel other) {
        double from = other.low - other.width();
        double to = other.high + other.width();
        return from < to ? new Channel(Math.clamp(low, from, to), Math.clamp(high, from, to)) : this;
    }

    /** Appends values, in one byte or two for each. */
    void put(ByteBuffer out, double[] values, int bytes) {
        int steps = (1 << (Byte.SIZE * bytes)) - 1;
        double step = high / steps - low / steps;
        double perStep = step > 0 ? 1 / step : 0;
        byte[] levels = new byte[bytes * values.length];
        for (int i = 0; i < values.length; i++) {
            int level = Math.max(0, Math.min(steps, (int) ((values[i] - low) * perStep + 0.5)));
            // High byte first; with one byte the second store overwrites the first.
            levels[bytes * i] = (byte) (level >> Byte.SIZE);
            levels[bytes * i + bytes - 1] = (byte) level;
        }
        out.putDouble(low).putDouble(step).put(levels);
    }
}
