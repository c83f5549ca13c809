package spall.systems.materials.fit;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import spall.material.Parameter;

/**
 * A parameter to be found. The optimiser sees it as a coordinate without bounds, in which a step of 1 changes it about
 * threefold, so that pascals and exponents weigh alike.
 *
 * @param fallback the value that it keeps unless the curves call for another
 * @param least the smallest size that a search starts from
 * @param most the largest such size
 */
record FreeParameter(
        Parameter parameter, OptionalDouble fallback, double least, double most, double lower, double upper) {

    static FreeParameter of(Parameter parameter, OptionalDouble fallback, double least, double most) {
        // A parameter tells its bounds only in words, so they are found from a value that it admits.
        double inside = DoubleStream.concat(
                        DoubleStream.concat(fallback.stream(), DoubleStream.of(0)),
                        DoubleStream.iterate(1e-30, x -> x < 1e30, x -> 1.01 * x)
                                .flatMap(x -> DoubleStream.of(x, -x)))
                .filter(parameter::admits)
                .findFirst()
                .orElse(Double.NaN);
        return new FreeParameter(
                parameter,
                fallback,
                least,
                most,
                bound(parameter, inside, -Double.MAX_VALUE),
                bound(parameter, inside, Double.MAX_VALUE));
    }

    private static double bound(Parameter parameter, double admitted, double far) {
        if (parameter.admits(far)) {
            return far * Double.POSITIVE_INFINITY;
        }
        double inside = admitted;
        double outside = far;
        for (int k = 0; k < 2200; k++) {
            double middle = inside / 2 + outside / 2;
            if (parameter.admits(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    String name() {
        return parameter.name();
    }

    double value(double coordinate) {
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return Math.clamp(lower + (upper - lower) / (1 + Math.exp(-coordinate)), lower, upper);
        }
        return Double.isFinite(lower)
                ? lower + Math.exp(coordinate)
                : Double.isFinite(upper) ? upper - Math.exp(coordinate) : 10 * least * Math.sinh(coordinate);
    }

    /** It is not finite on a bound. */
    double coordinate(double value) {
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return Math.log((value - lower) / (upper - value));
        }
        return Double.isFinite(lower)
                ? Math.log(value - lower)
                : Double.isFinite(upper) ? Math.log(upper - value) : FastMath.asinh(value / (10 * least));
    }

    /** A value to start from, given a number between 0 and 1. A parameter of any sign is mostly tried positive. */
    double guess(double share, boolean mayBeNegative) {
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return lower + (upper - lower) * (0.02 + 0.96 * share);
        }
        double size = least * Math.pow(most / least, share);
        return Double.isFinite(lower)
                ? lower + size
                : Double.isFinite(upper) ? upper - size : mayBeNegative ? -size : size;
    }
}
