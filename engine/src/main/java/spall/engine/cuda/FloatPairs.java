package spall.engine.cuda;

import java.util.List;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.schedule.BondSums;

/**
 * Numbers as the sum of two floats, which keep some 44 bits. In single precision they stand in for doubles in loops over
 * bonds, on a GPU whose doubles are slow. Plain floats would lose a small strain in a large rotation.
 */
final class FloatPairs {
    /** A GPU gains by pairs if its floats are at least this many times faster than its doubles. */
    static final int WORTHWHILE = 32;

    /** Sums and products find their own rounding errors, so the compiler must fuse and reorder nothing. */
    static final String SOURCE = """
            #ifndef SPALL_PAIRS
            #define SPALL_PAIRS
            #define PAIR_FUNCTION __device__ __forceinline__
            struct FloatPair {
                float high, low;
            };

            // Cuts out the first 47 bits with integers, since a conversion runs at the speed of doubles.
            PAIR_FUNCTION FloatPair split(double x) {
                const unsigned long long bits = __double_as_longlong(x);
                const unsigned upper = bits >> 32, lower = bits, sign = upper & 0x80000000u;
                const int exponent = (int) (upper >> 20 & 0x7ff) - 896;
                const unsigned high = sign | (unsigned) exponent << 23 | (upper & 0xfffff) << 3 | lower >> 29;
                const unsigned unit = sign | (unsigned) (exponent - 23) << 23;
                const float low = __uint_as_float(unit | (lower >> 6 & 0x7fffff)) - __uint_as_float(unit);
                return {__uint_as_float(exponent > 254 ? 0x7fc00000u : exponent > 0 ? high : 0), exponent > 23 ? low : 0.0f};
            }
            PAIR_FUNCTION FloatPair split(float x) { return {x, 0.0f}; }
            PAIR_FUNCTION double join(FloatPair a) { return (double) a.high + (double) a.low; }

            PAIR_FUNCTION FloatPair operator+(FloatPair a, FloatPair b) {
                const float sum = a.high + b.high, part = sum - a.high;
                const float error = (a.high - (sum - part)) + (b.high - part) + (a.low + b.low);
                const float high = sum + error;
                return {high, error - (high - sum)};
            }
            PAIR_FUNCTION FloatPair operator*(FloatPair a, FloatPair b) {
                const float high = a.high * b.high;
                return {high, fmaf(a.high, b.low, fmaf(a.low, b.high, fmaf(a.high, b.high, -high)))};
            }
            PAIR_FUNCTION FloatPair operator-(FloatPair a) { return {-a.high, -a.low}; }
            PAIR_FUNCTION FloatPair operator-(FloatPair a, FloatPair b) { return a + -b; }
            PAIR_FUNCTION FloatPair operator/(FloatPair a, FloatPair b) {
                const float high = a.high / b.high;
                return {high, (a - b * split(high)).high / b.high};
            }
            PAIR_FUNCTION FloatPair fma_pair(FloatPair a, FloatPair b, FloatPair c) { return a * b + c; }
            PAIR_FUNCTION FloatPair fabs_pair(FloatPair a) { return a.high < 0.0f ? -a : a; }
            PAIR_FUNCTION bool operator<(FloatPair a, FloatPair b) { return a.high - b.high < b.low - a.low; }
            PAIR_FUNCTION bool operator<=(FloatPair a, FloatPair b) { return a.high - b.high <= b.low - a.low; }
            PAIR_FUNCTION bool operator==(FloatPair a, FloatPair b) { return a.high - b.high == b.low - a.low; }
            #endif

            """;

    /** Beyond this size, or below its inverse, a constant leaves a float no room for a product or a second part. */
    private static final double RANGE = 1e30;

    private static final long HIGH_BITS = -1L << 29;
    private static final long BOTH_BITS = -1L << 6;

    private FloatPairs() {}

    /** Whether pairs can do all that some sums do at each bond. */
    static boolean suffice(List<Node> sums) {
        List<Node> terms = sums.stream().map(BondSums::term).toList();
        return Graphs.order(terms, node -> node.perBond() ? node.args() : List.of()).stream()
                .allMatch(node -> switch (node.op()) {
                    case CONSTANT ->
                        node.is(0) || (Math.abs(node.value()) < RANGE && Math.abs(node.value()) > 1 / RANGE);
                    case INPUT, ADD, SUB, MUL, DIV, NEG, FMA, ABS, LT, LE, EQ, AND, OR, NOT, SELECT, WHEN -> true;
                    default -> !node.perBond();
                });
    }

    /** A constant, cut as the device cuts a double. */
    static String literal(double value) {
        long bits = Double.doubleToLongBits(value);
        double high = Double.longBitsToDouble(bits & HIGH_BITS);
        double low = Double.longBitsToDouble(bits & BOTH_BITS) - high;
        return "FloatPair{" + CudaText.number(high, DeviceType.FLOAT) + ", " + CudaText.number(low, DeviceType.FLOAT)
                + "}";
    }
}
