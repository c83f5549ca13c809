package spall.bench.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spall.bench.baseline.Particles;
import spall.bench.limits.Cost;
import spall.engine.ecs.Component;
import spall.engine.ecs.Real;
import spall.systems.solid.Solid;

/** The baseline and Spall do the same work, and it is the work that the suites claim. */
class AgreementTest {
    private static final Platform PLATFORM = new Platform(Platform.Device.SCALAR, 2, Real.DOUBLE, List.of());

    @TempDir
    Path folder;

    static Stream<BenchCase> cases() {
        return Stream.of(
                new BenchCase(BenchCase.Shape.RINGS, 6, BenchMaterial.SVK),
                new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.NEO_HOOKEAN),
                new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.SVK.breakable()),
                new BenchCase(BenchCase.Shape.SPHERE, 5, BenchMaterial.NEO_HOOKEAN.breakable()),
                new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.J2),
                new BenchCase(BenchCase.Shape.SQUARE, 6, BenchMaterial.SVK.breakable()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void stepsAgreeAcrossARewind(BenchCase benchCase) {
        try (SpallWorkload ours = ours(TimedPart.STEP, benchCase);
                BaselineWorkload theirs = theirs(TimedPart.STEP, benchCase)) {
            repeat(2 * TimedPart.STEP.period(), ours, theirs);
            assertThat(ours.fixture.model.stepper().steps()).isEqualTo(TimedPart.STEP.period());
            for (int b = 0; b < theirs.solver.bodies().size(); b++) {
                Particles particles = theirs.solver.bodies().get(b);
                Solid solid = ours.fixture.model.bodies().get(b).solid();
                assertSame(
                        solid,
                        solid.fields().velocity(),
                        0,
                        i -> particles.velocity(i).x());
                assertSame(
                        solid,
                        solid.fields().displacement(),
                        2,
                        i -> particles.displacement(i).z());
                solid.cracks().ifPresent(cracks -> {
                    assertSame(solid, cracks.phase(), 0, particles::phase);
                    assertThat(IntStream.range(0, particles.count())
                                    .mapToDouble(particles::phase)
                                    .min()
                                    .orElseThrow())
                            .isLessThan(0.95);
                });
            }
            assertThat(theirs.facts().note()).doesNotStartWith("0");
        }
    }

    @Test
    void theStressAloneYieldsEveryTime() {
        BenchCase benchCase = new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.J2);
        try (SpallWorkload ours = ours(TimedPart.STRESS, benchCase);
                BaselineWorkload theirs = theirs(TimedPart.STRESS, benchCase)) {
            repeat(2, ours, theirs);
            Solid solid = ours.fixture.model.bodies().getFirst().solid();
            Supplier<DoubleStream> strains = () -> solid.bonds()
                    .layout()
                    .ownedSlots()
                    .mapToDouble(slot -> solid.state().trial().getFirst().get(0, slot));
            solid.state().trial().getFirst().columns().getFirst().segment().fill((byte) 0);
            repeat(1, ours);
            assertThat(strains.get().min().orElseThrow()).isPositive();
            assertThat(theirs.facts().note()).isEqualTo("100% yield");
        }
    }

    @Test
    void theInterpreterAgreesWithTheCompiledExpression() {
        String load = "if(x0 > 0.0025, sin(100 * x0) * exp(-50 * z) * cos(t + y0), -x^2 / sqrt(1 + y - z0))";
        BenchCase benchCase = new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.SVK, load);
        try (SpallWorkload ours = ours(TimedPart.EXPRESSION, benchCase);
                BaselineWorkload theirs = theirs(TimedPart.EXPRESSION, benchCase)) {
            repeat(1, ours, theirs);
            Solid solid = ours.fixture.model.bodies().getFirst().solid();
            assertSame(solid, solid.archetype().component("load"), 2, i -> theirs.values[i]);
        }
    }

    @Test
    void viscosityCostsWhatItsFormulaSays() {
        try (SpallWorkload ours = ours(TimedPart.VISCOSITY, new BenchCase(BenchCase.Shape.BOX, 5, BenchMaterial.SVK))) {
            double bonds = ours.fixture.model.bodies().getFirst().bondsPerParticle();
            Cost cost = ours.facts().cost();
            // A bond loads x, v and w. It takes six differences, two dot products, three sums and a few scalings.
            assertThat(cost.divisions()).isCloseTo(bonds, within(1e-9));
            assertThat(cost.bondBytes()).isCloseTo(7 * 8 * bonds, within(1e-9));
            assertThat(cost.operations() / bonds).isBetween(15.0, 22.0);
            // One kernel reads u and writes x; the next reads x and v and writes a.
            assertThat(cost.columnBytes()).isEqualTo(5 * 3 * 8);
        }
    }

    private SpallWorkload ours(TimedPart work, BenchCase benchCase) {
        return new SpallWorkload(new Job.Ours(work, benchCase, PLATFORM), folder);
    }

    private BaselineWorkload theirs(TimedPart work, BenchCase benchCase) {
        return new BaselineWorkload(new Job.Baseline(work, benchCase, 2, List.of()), folder);
    }

    private static void repeat(int times, Workload... workloads) {
        for (Workload workload : workloads) {
            for (int k = 0; k < times; k++) {
                workload.prepare();
                workload.run();
            }
        }
    }

    private static void assertSame(Solid solid, Component component, int entry, IntToDoubleFunction expected) {
        double[] actual = solid.bonds()
                .layout()
                .ownedSlots()
                .mapToDouble(slot -> component.get(entry, slot))
                .toArray();
        double scale = Arrays.stream(actual).map(Math::abs).max().orElseThrow();
        assertThat(scale).isPositive();
        assertThat(actual)
                .as(component.name())
                .containsExactly(
                        IntStream.range(0, actual.length).mapToDouble(expected).toArray(), within(1e-8 * scale));
    }
}
