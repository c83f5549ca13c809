package spall.systems.fitted;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array as the key of a map. It must not change while it is one. */
final class Numbers {
    private final double[] values;

    Numbers(double[] values) {
        this.values = values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Numbers numbers && Arrays.equals(values, numbers.values);
    }

    /** Round numbers differ only in their top bits, so those are mixed in well. */
    @Override
    public int hashCode() {
        long hash = 0;
        for (double value : values) {
            hash = Long.rotateLeft((hash + Double.doubleToRawLongBits(value)) * 0x9E3779B97F4A7C15L, 29);
        }
        return Long.hashCode(hash);
    }
}
