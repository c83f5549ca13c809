package spall.systems.materials.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.material.Parameter;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialCatalog;
import spall.systems.materials.Plugin;
import spall.systems.materials.point.MaterialPoint;

/**
 * A material that has been fitted to curves.
 *
 * @param findings one for each parameter that was not held
 * @param curves in the order given, and thinned if they were very long
 * @param misfit the root mean square of the error over that of the stress, with each curve counting the same
 * @param onsets where it is unstable, among stretches from {@code 1 / checkedStretch} to {@code checkedStretch}
 */
public record Calibration(
        Constitutive law,
        List<Finding> findings,
        List<FittedCurve> curves,
        double misfit,
        double checkedStretch,
        List<Stability.Onset> onsets) {
    private static final int SEARCHED_ROWS = 60;
    private static final int FITTED_ROWS = 1000;
    private static final double LEAST_CHECKED_STRETCH = 1.25;
    private static final double MOST_CHECKED_STRETCH = 10;

    /** Where a value comes from. */
    public enum Basis {
        FITTED,
        /** Fitted, but with a standard error of over half its size. */
        LOOSE,
        /** The material's default, since no other value fits clearly better. */
        DEFAULT,
        /** A usual compressibility, for the same reason. */
        ASSUMED
    }

    /** A parameter's value, and its standard error, which is NaN unless it was fitted. */
    public record Finding(String name, String unit, double value, double error, Basis basis) {}

    /** A curve, the material's stress at each of its rows, and the misfit of those. */
    public record FittedCurve(MeasuredCurve measured, List<Double> stresses, double misfit) {}

    /**
     * Fits every parameter that is not held. The same input gives the same result.
     *
     * @param held values by their names in lower case
     * @param density NaN if it is not known
     */
    public static Calibration of(
            MaterialCatalog catalog,
            String name,
            Map<String, Double> held,
            double density,
            List<MeasuredCurve> curves) {
        // Binding reports a name that is unknown.
        List<Parameter> declared = catalog.plugins().stream()
                .filter(plugin -> plugin.name().equals(Names.key(name)))
                .map(Plugin::parameters)
                .findFirst()
                .orElse(List.of());
        Misfit whole = new Misfit(
                values -> {
                    Map<String, Double> all = new LinkedHashMap<>(held);
                    all.putAll(values);
                    return catalog.bind(name, all, density);
                },
                curves);
        List<FreeParameter> free = new FreeParameters(curves).of(declared, held.keySet());
        ParameterSearch search = new ParameterSearch(whole.thinned(SEARCHED_ROWS), free);
        Misfit misfit = whole.thinned(FITTED_ROWS);
        LeastSquares.Trial best = new LeastSquares(misfit, search.fitted(), search.values()).descend(100, 1e-7);
        BadInputException.require(
                Double.isFinite(best.misfit()), "the material cannot follow every row of the curves; smooth them");
        MaterialPoint point = new MaterialPoint(misfit.material().apply(best.values()));
        double strain = FreeParameters.largest(curves, MeasuredCurve::largestStrain);
        double reach = Math.max(
                strain, Math.clamp(2 * strain, Math.log(LEAST_CHECKED_STRETCH), Math.log(MOST_CHECKED_STRETCH)));
        double rate = FreeParameters.largest(
                curves, c -> c.largestStrain() / c.readings().getLast().time());
        return new Calibration(
                point.law(),
                findings(free, search.fitted(), best.values(), misfit),
                misfit.curves().stream().map(curve -> fitted(point, curve)).toList(),
                best.misfit(),
                Math.exp(reach),
                Stability.onsets(point, reach, rate));
    }

    private static List<Finding> findings(
            List<FreeParameter> free, List<FreeParameter> fitted, Map<String, Double> values, Misfit misfit) {
        double[] errors = new LeastSquares(misfit, fitted, values).standardErrors();
        List<Finding> findings = new ArrayList<>();
        for (FreeParameter parameter : free) {
            double value = values.getOrDefault(parameter.name(), Double.NaN);
            int k = fitted.indexOf(parameter);
            Basis basis;
            if (k >= 0) {
                basis = errors[k] < Math.abs(value) / 2 ? Basis.FITTED : Basis.LOOSE;
            } else {
                basis = FreeParameters.isVolumetric(parameter) ? Basis.ASSUMED : Basis.DEFAULT;
            }
            findings.add(new Finding(
                    parameter.name(), parameter.parameter().unit(), value, k < 0 ? Double.NaN : errors[k], basis));
        }
        return findings;
    }

    private static FittedCurve fitted(MaterialPoint point, MeasuredCurve curve) {
        double[] stresses = VirtualTest.stresses(point, curve).orElseThrow();
        double[] errors = IntStream.range(0, stresses.length)
                .mapToDouble(k -> stresses[k] - curve.readings().get(k).stress())
                .toArray();
        return new FittedCurve(curve, Arrays.stream(stresses).boxed().toList(), Misfit.norm(errors) / curve.norm());
    }
}
