package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.components.Fields;
import spall.components.Section;
import spall.engine.ecs.Component;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** Every material, as a sheet that is stretched equally along x and z, against its law in closed form. */
class PlaneStressTest {
    private static final int STEPS = 200;
    private static final double STEP = 1e-6;

    /** The rubbers and the tissue are taken as incompressible. Each function gives the nominal stress along x. */
    static Stream<Arguments> materials() {
        String metal = "youngmod='1e6' poissratio='0.3' ";
        return Stream.of(
                law("svk", metal, 1.3, l -> l * 1e6 / 0.7 * (l * l - 1) / 2),
                law("neo-hookean", "mu='1e5' bulk='1e10'", 4, l -> 1e5 * (l - Math.pow(l, -5))),
                law(
                        "mooney-rivlin",
                        "c10='4e4' c01='1e4' bulk='1e10'",
                        3,
                        l -> 2 * (l - Math.pow(l, -5)) * (4e4 + 1e4 * l * l)),
                law(
                        "hgo",
                        "mu='1e5' bulk='1e10' k1='2e5' k2='2' angle='30'",
                        1.3,
                        l -> 1e5 * (l - Math.pow(l, -5))
                                + 4 * 0.75 * 2e5 * l * (l * l - 1) * Math.exp(2 * Math.pow(l * l - 1, 2))),
                law("j2", metal + "yieldstress='2e3' hardening='1e4'", 1.1, l -> flow(l, ep -> 2e3 + 1e4 * ep)),
                law(
                        "johnson-cook",
                        metal + "A='2e3' B='3e3' n='0.5' cp='1e9' tmelt='1800'",
                        1.1,
                        l -> flow(l, ep -> 2e3 + 3e3 * Math.sqrt(ep))));
    }

    private static Arguments law(String name, String parameters, double stretch, DoubleUnaryOperator stress) {
        return argumentSet(name, "<material name='" + name + "' " + parameters + "/>", stretch, stress);
    }

    /** The Kirchhoff stress is the flow stress, and the plastic strain is twice what elasticity leaves of the strain. */
    private static double flow(double stretch, DoubleUnaryOperator flowStress) {
        double stress = 0;
        for (int k = 0; k < 20; k++) {
            stress = flowStress.applyAsDouble(2 * (Math.log(stretch) - stress * 0.7 / 1e6));
        }
        return stress / stretch;
    }

    @ParameterizedTest
    @MethodSource("materials")
    void aSheetHasItsLawsStressAndNoneAcrossIt(String material, double stretch, DoubleUnaryOperator expected) {
        CaseBuilder builder = CaseBuilder.in(Section.PLANE_STRESS).block(1, Point.ZERO, new Point(0.04, 0, 0.04));
        builder.material = material;
        double rate = (stretch - 1) / (STEPS * STEP);
        builder.share("timestep", STEP)
                .body(
                        1,
                        "<bcvel xe='%d' ze='%d'/>"
                                .formatted(builder.expression(rate + "*x0"), builder.expression(rate + "*z0")));
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            SolverFixture.Probe probe = fixture.probe(Fields::stress);
            for (int step = 1; step <= STEPS; step++) {
                simulation.advance();
                Component P = probe.of(body);
                double along = body.numbers(P, 0)[0];
                assertThat(Math.abs(body.numbers(P, 4)[0] / along))
                        .as("across it in step %d", step)
                        .isLessThan(0.01);
                if (step % 50 == 0) {
                    assertThat(along).isCloseTo(expected.applyAsDouble(1 + rate * step * STEP), withinPercentage(1));
                }
            }
        }
    }

    @Test
    void aCrackingSheetHasNoStressAcrossIt() {
        CaseBuilder builder = CaseBuilder.in(Section.PLANE_STRESS)
                .block(1, new Point(0, 0, -0.06), new Point(0.14, 0, 0.06))
                .body(
                        1,
                        CaseBuilder.fracture(15, DP)
                                + CaseBuilder.quad(
                                        "notch", new Point(-0.01, -1, 0), new Point(0.06, 0, 0), new Point(0, 2, 0))
                                + "<traction z='3e4*nz' where='abs(nz) > 0.5 and abs(z0) > 0.05'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            SolverFixture.Probe probe = fixture.probe(Fields::stress);
            double worst = 0;
            while (fixture.model.stepper().time() < 6e-3) {
                simulation.advance();
                worst = Arrays.stream(body.numbers(probe.of(body), 4))
                        .map(Math::abs)
                        .reduce(worst, Math::max);
            }
            simulation.observe();
            assertThat(fixture.totals("Fracture")[0])
                    .as("the work of a crack some cells long")
                    .isGreaterThan(15 * 4 * DP);
            assertThat(worst / 3e4).isLessThan(0.01);
        }
    }
}
