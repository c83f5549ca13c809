package spall.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import spall.material.EquationOfState;
import spall.material.FailureModel;
import spall.material.Material;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialCatalog;
import spall.systems.materials.MaterialSettings;
import spall.systems.materials.PluginKind;
import spall.systems.materials.point.Verification;

/**
 * The checks of {@code spall point --verify} as JUnit tests. Their JVM needs {@code --add-modules=jdk.incubator.vector}.
 *
 * {@snippet :
 * @TestFactory
 * Stream<DynamicTest> isSound() {
 *     return MaterialChecks.of(new Yeoh()).with("c10", 3e5).with("bulk", 2e7).tests();
 * }
 * }
 */
public final class MaterialChecks {
    private final Material material;
    private final Map<String, Double> parameters = new HashMap<>();
    private MaterialCatalog catalog;
    private Optional<MaterialSettings> eos = Optional.empty();
    private final List<MaterialSettings> failures = new ArrayList<>();
    private double density = Double.NaN;
    private double strain = 0.2;
    private double rate = 1;

    private MaterialChecks(Material material) {
        this.material = material;
        this.catalog = MaterialCatalog.of(material);
    }

    public static MaterialChecks of(Material material) {
        return new MaterialChecks(material);
    }

    public MaterialChecks with(String parameter, double value) {
        parameters.put(parameter, value);
        return this;
    }

    /** Replaces the material's pressure. */
    public MaterialChecks eos(EquationOfState model, Map<String, Double> values) {
        catalog = catalog.with(PluginKind.EQUATION_OF_STATE, model);
        eos = Optional.of(MaterialSettings.of(model.name(), values));
        return this;
    }

    /** Adds a failure model. */
    public MaterialChecks failure(FailureModel model, Map<String, Double> values) {
        catalog = catalog.with(PluginKind.FAILURE_MODEL, model);
        failures.add(MaterialSettings.of(model.name(), values));
        return this;
    }

    /** Sets the density, for a material that needs it. */
    public MaterialChecks density(double value) {
        density = value;
        return this;
    }

    /** Sets the size of the largest paths: 0.2 by default, and at most 0.6. */
    public MaterialChecks strain(double value) {
        strain = value;
        return this;
    }

    /** Sets the strain rate, 1 per second by default. Paths are also run a thousand times faster. */
    public MaterialChecks rate(double value) {
        rate = value;
        return this;
    }

    /** One test for each check, to return from a {@code @TestFactory}. */
    public Stream<DynamicTest> tests() {
        Constitutive law = catalog.bind(MaterialSettings.of(material.name(), parameters), eos, failures, density);
        Verification verification = new Verification(law, strain, rate);
        return verification.checks().stream()
                .map(check -> DynamicTest.dynamicTest(
                        law.name() + ": " + check.title(),
                        () -> verification.fault(check).ifPresent(Assertions::fail)));
    }
}
