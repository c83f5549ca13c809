package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import spall.components.Section;
import spall.geometry.Point;

/** A model that is cut at its symmetry planes moves as the whole does. */
class SymmetryPlanesTest {
    private static final double STEP = 4e-5;

    /** Two cracks start from a notch in the plane across z. They run along that plane, away from the one across x. */
    @Test
    void aQuarterOfACrackingSheetIsTheWholeSheet() {
        Supplier<CaseBuilder> sheet = () -> {
            CaseBuilder builder =
                    CaseBuilder.in(Section.PLANE_STRESS).block(1, new Point(-0.12, 0, -0.06), new Point(0.12, 0, 0.06));
            return builder.body(
                    1,
                    CaseBuilder.fracture(15, DP)
                            + CaseBuilder.quad(
                                    "notch", new Point(-0.05, -1, 0), new Point(0.1, 0, 0), new Point(0, 2, 0))
                            + "<traction z='3e4*nz' where='abs(nz) > 0.5 and abs(z0) > 0.05'/>");
        };
        Outcome whole = run(sheet.get(), 120);
        Outcome quarter = run(sheet.get().card("<symmetry x='0' z='0'/>"), 120);
        assertThat(whole.total("Fracture"))
                .as("the work of a crack some cells long")
                .isGreaterThan(15 * 4 * DP);
        assertStandsFor(quarter, whole, 4, 1e-3);
    }

    @Test
    void aQuarterOfAYieldingBlockIsTheWholeBlock() {
        Supplier<CaseBuilder> block = () -> CaseBuilder.in(Section.SOLID)
                .block(1, new Point(-0.04, -0.03, 0), new Point(0.04, 0.03, 0.04))
                .body(
                        1,
                        value("constitmodel", 3) + value("yieldstress", 2e4)
                                + "<pressure value='8e4' where='nz > 0.5 and abs(x0) &lt; 0.02'/>");
        Outcome whole = run(block.get(), 30);
        assertThat(whole.total("Plastic")).isGreaterThan(0.1 * whole.total("Kinetic"));
        assertStandsFor(run(block.get().card("<symmetry x='0' y='0'/>"), 30), whole, 4, 1e-3);
    }

    /** The weak spring of a seam follows the highest frequency, which each model estimates for itself. */
    @Test
    void aSeamMayCrossThePlane() {
        Supplier<CaseBuilder> plate = () -> CaseBuilder.in(Section.PLANE_STRAIN)
                .block(1, new Point(-0.08, 0, 0), new Point(0.08, 0, 0.06))
                .sphere(2, new Point(0, 0, 0.06), 0.03)
                .body(1, "")
                .body(2, value("mapfac", 2) + "<pressure value='1e4*sin(1e3*t)'/>")
                .tie(1, 2);
        assertStandsFor(run(plate.get().card("<symmetry x='0'/>"), 60), run(plate.get(), 60), 2, 1e-3);
    }

    /** The two sides of a contact are not sampled as a wall's is, so they agree only as far as the spacing allows. */
    @Test
    void aBodyMeetsItsImageAsItWouldMeetItsTwin() {
        Supplier<CaseBuilder> one = () -> CaseBuilder.in(Section.PLANE_STRAIN)
                .block(1, new Point(0.001, 0, 0), new Point(0.101, 0, 0.04))
                .body(1, "<bcvel x='-1' tend='0'/>");
        CaseBuilder both = one.get()
                .block(2, new Point(-0.101, 0, 0), new Point(-0.001, 0, 0.04))
                .body(2, "<bcvel x='1' tend='0'/>");
        assertStandsFor(run(one.get().card("<symmetry x='0'/>"), 120), run(both, 120), 2, 0.02);
    }

    private record Outcome(Map<Point, Point> displacements, List<Double> energies) {
        double total(String column) {
            return energies.get(List.of(SolverFixture.ENERGIES.split(" ", -1)).indexOf(column));
        }
    }

    private static Outcome run(CaseBuilder builder, int steps) {
        try (SolverFixture fixture = new SolverFixture(builder.share("timestep", STEP))) {
            fixture.advanceTo(fixture.start(), (steps - 0.5) * STEP);
            Map<Point, Point> displacements = new HashMap<>();
            fixture.bodies()
                    .forEach(body -> displacements.putAll(
                            body.byPosition(body.solid.fields().displacement())));
            return new Outcome(
                    displacements,
                    Arrays.stream(fixture.totals(SolverFixture.ENERGIES))
                            .boxed()
                            .toList());
        }
    }

    private static void assertStandsFor(Outcome part, Outcome whole, int copies, double share) {
        double largest = whole.displacements.values().stream()
                .mapToDouble(Point::norm)
                .max()
                .orElseThrow();
        assertThat(whole.displacements).hasSize(copies * part.displacements.size());
        assertThat(part.displacements.entrySet().stream()
                        .mapToDouble(own -> own.getValue()
                                        .minus(whole.displacements.get(own.getKey()))
                                        .norm()
                                / largest)
                        .max()
                        .orElseThrow())
                .isLessThan(share);
        double[] energies =
                whole.energies.stream().mapToDouble(energy -> energy).toArray();
        assertThat(part.energies.stream().mapToDouble(energy -> copies * energy).toArray())
                .containsExactly(
                        energies, within(share * Arrays.stream(energies).sum()));
    }
}
