package spall.systems.materials.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import spall.diagnostics.BadInputException;
import spall.systems.materials.Constitutive;
import spall.systems.materials.point.MaterialPoint;

/**
 * How far a material is from the curves. Each curve counts the same, whatever its size and its number of rows.
 *
 * @param material gives the law for some values by name, or throws a {@link BadInputException}
 */
record Misfit(Function<Map<String, Double>, Constitutive> material, List<MeasuredCurve> curves) {
    Misfit thinned(int most) {
        return new Misfit(
                material, curves.stream().map(curve -> curve.thinned(most)).toList());
    }

    int rows() {
        return curves.stream().mapToInt(curve -> curve.readings().size()).sum();
    }

    /** The norm of the residuals: the root mean square of the error over that of the stress. Infinite without any. */
    double of(Map<String, Double> values) {
        return residuals(values).map(Misfit::norm).orElse(Double.POSITIVE_INFINITY);
    }

    /** One for each row, or nothing if the material refuses the values or cannot follow a curve with them. */
    Optional<double[]> residuals(Map<String, Double> values) {
        MaterialPoint point;
        try {
            point = new MaterialPoint(material.apply(values));
        } catch (BadInputException _) {
            return Optional.empty();
        }
        double[] residuals = new double[rows()];
        int next = 0;
        for (MeasuredCurve curve : curves) {
            double[] stresses = VirtualTest.stresses(point, curve).orElse(null);
            if (stresses == null) {
                return Optional.empty();
            }
            double scale = curve.norm() * Math.sqrt(curves.size());
            for (int k = 0; k < stresses.length; k++) {
                residuals[next++] = (stresses[k] - curve.readings().get(k).stress()) / scale;
            }
        }
        return Optional.of(residuals);
    }

    static double norm(double[] residuals) {
        double sum = 0;
        for (double residual : residuals) {
            sum += residual * residual;
        }
        return Math.sqrt(sum);
    }
}
