package spall.systems.materials.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import spall.diagnostics.Names;
import spall.material.Parameter;

/** Decides which parameters a fit looks for, and reads their likely sizes off the curves. */
final class FreeParameters {
    private static final List<String> ELASTIC =
            List.of(Parameter.LAMBDA, Parameter.MU, Parameter.BULK, Parameter.YOUNG, Parameter.POISSON).stream()
                    .map(Parameter::name)
                    .toList();

    /** Solids with a lower Young's modulus, such as rubber and tissue, nearly keep their volume. */
    private static final double SOFT = 1e8;

    private final double modulus;
    private final double stress;
    private final double duration;

    FreeParameters(List<MeasuredCurve> curves) {
        modulus = largest(curves, MeasuredCurve::modulus);
        stress = largest(curves, MeasuredCurve::largestStress);
        duration = largest(curves, curve -> curve.readings().getLast().time());
    }

    static double largest(List<MeasuredCurve> curves, ToDoubleFunction<MeasuredCurve> size) {
        return curves.stream().mapToDouble(size).max().orElseThrow();
    }

    /** Whether a parameter says how the volume changes, which a test of stress and stretch hardly shows. */
    static boolean isVolumetric(FreeParameter free) {
        return free.fallback().isPresent() && ELASTIC.contains(Names.key(free.name()));
    }

    /**
     * The elastic constants first, and then the others as declared.
     *
     * @param held the names that are given, in lower case
     */
    List<FreeParameter> of(List<Parameter> declared, Set<String> held) {
        List<FreeParameter> free = new ArrayList<>(elastic(
                declared.stream()
                        .filter(p -> ELASTIC.contains(Names.key(p.name())))
                        .toList(),
                held));
        declared.stream()
                .filter(p -> !ELASTIC.contains(Names.key(p.name())) && !held.contains(Names.key(p.name())))
                .map(this::ordinary)
                .forEach(free::add);
        return free;
    }

    /** Any two elastic constants stand for the others, so the pair is chosen that a tensile test tells apart. */
    private List<FreeParameter> elastic(List<Parameter> declared, Set<String> held) {
        List<String> given = ELASTIC.stream().filter(held::contains).toList();
        if (given.size() >= 2 || declared.stream().allMatch(p -> held.contains(Names.key(p.name())))) {
            return List.of();
        }
        FreeParameter poisson =
                FreeParameter.of(Parameter.POISSON, OptionalDouble.of(modulus < SOFT ? 0.4995 : 0.3), 0.1, 1);
        if (given.isEmpty() && declared.size() == 1) {
            Parameter only = declared.getFirst();
            double bulk = modulus < SOFT ? Math.pow(10, Math.rint(Math.log10(1000 * modulus))) : modulus / 1.2;
            return List.of(
                    switch (Names.key(only.name())) {
                        case "bulk", "lambda" -> FreeParameter.of(only, OptionalDouble.of(bulk), modulus, 30 * modulus);
                        case "poissratio" -> poisson;
                        default -> stiffness(only);
                    });
        }
        return switch (given.isEmpty() ? "" : given.getFirst()) {
            case "" -> List.of(stiffness(Parameter.YOUNG), poisson);
            case "poissratio" -> List.of(stiffness(Parameter.YOUNG));
            case "bulk", "lambda" -> List.of(stiffness(Parameter.MU));
            default -> List.of(poisson);
        };
    }

    private FreeParameter stiffness(Parameter parameter) {
        return FreeParameter.of(parameter, OptionalDouble.empty(), modulus / 5, 2 * modulus);
    }

    private FreeParameter ordinary(Parameter parameter) {
        OptionalDouble fallback = parameter.defaultValue();
        return switch (parameter.unit()) {
            case "Pa" -> FreeParameter.of(parameter, fallback, 1e-3 * Math.min(stress, modulus), 3 * stress);
            case "s" -> FreeParameter.of(parameter, fallback, 0.01 * duration, duration);
            case "" -> FreeParameter.of(parameter, fallback, 0.1, 30);
            case "K" -> FreeParameter.of(parameter, fallback, 300, 3000);
            case "degrees" -> FreeParameter.of(parameter, fallback, 5, 85);
            default -> FreeParameter.of(parameter, fallback, 1, 1000);
        };
    }
}
