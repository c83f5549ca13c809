package spall.systems.neighbours;

import java.util.List;
import java.util.OptionalInt;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.math.Calculus;
import spall.math.Scalar;

/**
 * A smoothing kernel with support {@code 2h}.
 *
 * @param cutoff no bond is longer; {@code 2h} unless {@code nbsrange} says less
 */
public record Smoothing(Shape kernel, int dim, double h, double cutoff) {
    /** The kernel's function. */
    public enum Shape {
        CUBIC_SPLINE,
        WENDLAND
    }

    public static Smoothing of(Shape kernel, int dim, double coefh, double dx, OptionalInt nbsrange) {
        double h = 1.01 * coefh * Math.sqrt(dim) * dx;
        double range = nbsrange.isPresent() ? (dim == 2 ? 1.42 : 1.74) * nbsrange.getAsInt() * dx : 2 * h;
        return new Smoothing(kernel, dim, h, Math.min(2 * h, range));
    }

    /** The kernel of the fitted formulation: 12 bonds in 2D and 32 in 3D. */
    public static Smoothing compact(int dim, double dx) {
        return new Smoothing(Shape.WENDLAND, dim, 1.075 * dx, 2.15 * dx);
    }

    /** {@code W(r)}, for {@code r} up to {@code 2h}. */
    public Scalar value(Scalar r) {
        Scalar q = r.over(h);
        Scalar rest = Scalar.of(2).minus(q);
        Scalar shape =
                switch (kernel) {
                    case WENDLAND ->
                        rest.over(2).pow(4).times(q.times(2).plus(1)).times(dim == 2 ? 7 / 4.0 : 21 / 16.0);
                    case CUBIC_SPLINE ->
                        rest.pow(3).over(4).minus(rest.minus(1).max(0).pow(3)).times(dim == 2 ? 10 / 7.0 : 1);
                };
        return shape.over(Math.PI * Math.pow(h, dim));
    }

    public double atCentre() {
        return value(Scalar.of(0)).constant().orElseThrow();
    }

    /** From {@code r}, gives {@code W} and {@code |W'| / r}. */
    Formula formula() {
        Scalar r = Variable.fresh("r", 1).getFirst();
        return new Formula(
                List.of(r),
                List.of(value(r), Calculus.derivative(this::value, r).abs().over(r)));
    }
}
