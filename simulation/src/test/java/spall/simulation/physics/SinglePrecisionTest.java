package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.systems.forces.Formulation;

/** Rigid motion is the same in both precisions, although a float's rounding of a rotation outweighs its true stress. */
class SinglePrecisionTest {
    @ParameterizedTest
    @CsvSource({
        "FITTED, 2, 0, false",
        "FITTED, 3, 5, false",
        "FITTED, 2, 5, true",
        "CONSERVATIVE, 2, 5, false",
        "CONSERVATIVE, 3, 0, true"
    })
    void aBodyThatHasTurnedFarKeepsItsSlowSpin(Formulation formulation, int dim, double flight, boolean cracks) {
        assertThat(gainedSpin(formulation, dim, flight, cracks)).isCloseTo(0, within(1e-4));
    }

    /** The share by which the spin has changed in 200 steps, two radians from the start. */
    private static double gainedSpin(Formulation formulation, int dim, double flight, boolean cracks) {
        double omega = 1e-4;
        CaseBuilder builder = new CaseBuilder(dim)
                .box(8, dim == 2 ? 1 : 4, 4)
                .under(formulation)
                .body(1, cracks ? CaseBuilder.fracture(10, DP) : "");
        builder.single = true;
        builder.autoCfl = true;
        UnaryOperator<Point> turned = X ->
                new Point(Math.cos(2) * X.x() - Math.sin(2) * X.z(), X.y(), Math.sin(2) * X.x() + Math.cos(2) * X.z());
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            body.solid.cracks().ifPresent(field -> body.set(field.phase(), 0, i -> 1 - 0.1 * (i % 3)));
            // Means are those of the step before, so the state is set twice.
            for (int pass = 0; pass < 2; pass++) {
                simulation.advance();
                body.displace(X -> turned.apply(X).minus(X));
                body.move(X -> new Point(
                        flight - omega * turned.apply(X).z(),
                        0,
                        omega * turned.apply(X).x()));
                simulation.advance();
            }
            double before = spin(body);
            IntStream.range(0, 200).forEach(_ -> simulation.advance());
            assertThat(before).isCloseTo(omega, withinPercentage(1));
            return spin(body) / before - 1;
        }
    }

    /** About y, from the particles' angular momentum about their centre. */
    private static double spin(BodyState body) {
        Point[] u = body.vectors(body.solid.fields().displacement());
        Point[] v = body.vectors(body.solid.fields().velocity());
        double[] volumes = Arrays.stream(body.slots)
                .mapToDouble(body.solid.kinematics().volumes())
                .toArray();
        Point centre = IntStream.range(0, u.length)
                .mapToObj(i -> body.X[i].plus(u[i]).times(volumes[i]))
                .reduce(Point.ZERO, Point::plus)
                .times(1 / Arrays.stream(volumes).sum());
        double momentum = 0;
        double inertia = 0;
        for (int i = 0; i < u.length; i++) {
            Point r = body.X[i].plus(u[i]).minus(centre);
            momentum += volumes[i] * (r.x() * (v[i].z() - v[0].z()) - r.z() * (v[i].x() - v[0].x()));
            inertia += volumes[i] * (r.x() * r.x() + r.z() * r.z());
        }
        return momentum / inertia;
    }
}
