package spall.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialCatalog;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;
import spall.systems.materials.point.UniaxialStress;

/** Spall's own materials, and the two standard tests at a constant rate. */
final class Laws {
    static final MaterialCatalog CATALOG = MaterialCatalog.discover(List.of());
    static final double DENSITY = 8960;
    static final int XZ = 2;

    private Laws() {}

    /** Reads parameters such as {@code mu=1 bulk=2}. */
    static Map<String, Double> parse(String parameters) {
        return Arrays.stream(parameters.split(" "))
                .map(assignment -> assignment.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
    }

    static Constitutive bind(String name, String parameters) {
        return CATALOG.bind(name, parse(parameters), DENSITY);
    }

    static List<PointState> uniaxial(Constitutive law, double strain, double rate, int steps) {
        MaterialPoint point = new MaterialPoint(law);
        UniaxialStress test = new UniaxialStress(point);
        List<PointState> samples = new ArrayList<>(List.of(point.rest()));
        for (int k = 1; k <= steps; k++) {
            double reached = strain * k / steps;
            samples.add(test.advance(samples.getLast(), reached, Math.abs(reached) / rate)
                    .orElseThrow());
        }
        return samples.subList(1, samples.size());
    }

    static List<PointState> shear(Constitutive law, double amount, double rate, int steps) {
        MaterialPoint point = new MaterialPoint(law);
        List<PointState> samples = new ArrayList<>(List.of(point.rest()));
        for (int k = 1; k <= steps; k++) {
            double gamma = amount * k / steps;
            samples.add(point.advance(samples.getLast(), Tensor.IDENTITY.with(XZ, gamma), Math.abs(gamma) / rate));
        }
        return samples.subList(1, samples.size());
    }
}
