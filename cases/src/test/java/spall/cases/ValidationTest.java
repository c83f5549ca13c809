package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ValidationRun.firstReturn;
import static spall.cases.ValidationRun.slope;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.cases.ValidationRun.Particle;
import spall.cases.ValidationRun.Point;

/**
 * Coarse versions of the nine published benchmarks; each case file gives its source and expected values.
 *
 * <p>The tolerances allow for the spacing. A beam only a few particles thick is too soft, by an error that falls to about a
 * third when the spacing is halved, and a wide crack starts and forks late. {@code scripts/validate} runs the same cases
 * at full size.
 */
class ValidationTest {
    private static final String PLASTIC_STRAIN = "Eqv_Plastic_Strain";

    @Test
    void theCantileversPeriodConvergesToThatOfFiniteElements(@TempDir Path out) throws IOException {
        double coarse = period(out.resolve("coarse"), "cantilever", 2e-3);
        double fine = period(out.resolve("fine"), "cantilever", 1e-3);

        assertThat(fine).isCloseTo(0.2553, withinPercentage(2.5));
        assertThat(fine + (fine - coarse) / 3).as("extrapolated").isCloseTo(0.2553, withinPercentage(1));
    }

    @Test
    void thePlateSwingsAsABeamEightParticlesThick(@TempDir Path out) throws IOException {
        assertThat(period(out, "plate", 2.5e-3)).isCloseTo(0.277, withinPercentage(12));
    }

    @Test
    void aCantileverFiveParticlesThickBendsNearlyAsTheElastica(@TempDir Path out) throws IOException {
        Table tip =
                ValidationRun.of(out, "large-deflection", 2e-3, "--no-frames").probe();

        assertThat(-tip.last("Av.Disp.z") / 0.1).isCloseTo(0.811, within(0.07));
        assertThat(-tip.last("Av.Disp.x") / 0.1).isCloseTo(0.555, within(0.1));
    }

    @Test
    void theColumnIsUntwistedAfterHalfACycle(@TempDir Path out) throws IOException {
        ValidationRun run = ValidationRun.of(out, "twisting-column", 0.1, "--no-frames");
        Table top = run.probe();
        double[] x = top.column("Av.Disp.x");
        double[] y = top.column("Av.Disp.y");
        double[] angle = new double[x.length];
        for (int i = 1; i < angle.length; i++) {
            angle[i] = angle[i - 1] + Math.IEEEremainder(Math.atan2(y[i], 0.25 + x[i]) - angle[i - 1], 2 * Math.PI);
        }

        assertThat(firstReturn(top.column("Time"), angle)).isCloseTo(0.18, within(0.02));
        assertThat(run.energyError()).isLessThan(0.005);
    }

    @Test
    void aFastCrackForksSymmetrically(@TempDir Path out) throws IOException {
        ValidationRun run = ValidationRun.of(out, "branching", 0.25e-3, "--tmax 60e-6 --tout 10e-6");
        List<Point> crack = run.crack(6);
        double fork = crack.stream()
                .filter(p -> Math.abs(p.z() - 20) < 0.25)
                .mapToDouble(Point::x)
                .max()
                .orElseThrow();
        List<Point> branches =
                crack.stream().filter(p -> p.x() > fork && p.x() < fork + 10).toList();
        double upper = slope(branches.stream().filter(p -> p.z() > 20), Point::x, Point::z);
        double lower = slope(branches.stream().filter(p -> p.z() < 20), Point::x, Point::z);

        assertThat(run.crack(1)).as("at 10 us").isEmpty();
        assertThat(run.crack(2)).as("at 20 us").isNotEmpty();
        assertThat(run.crack(3)).as("at 30 us").allMatch(p -> p.x() < fork);
        assertThat(run.crack(5)).as("at 50 us").anyMatch(p -> p.x() > fork + 1);
        assertThat(upper - lower).isCloseTo(60, within(15.0));
        assertThat(upper).isCloseTo(-lower, within(1.0));
    }

    @Test
    void kalthoffsCrackLeavesTheNotchAtSeventyDegrees(@TempDir Path out) throws IOException {
        ValidationRun run = ValidationRun.of(out, "kalthoff-winkler", 0.5e-3, "--tmax 60e-6 --tout 10e-6");
        double fromVertical = slope(run.crack(6).stream().filter(p -> p.z() > 26 && p.z() < 55), Point::z, Point::x);

        assertThat(run.crack(2)).as("at 20 us").isEmpty();
        assertThat(run.crack(3)).as("at 30 us").isNotEmpty();
        assertThat(90 - fromVertical).isCloseTo(70, within(7.0));
    }

    @Test
    void aCrackFromASkewSlitTwistsIntoTheMidPlane(@TempDir Path out) throws IOException {
        List<Point> crack = ValidationRun.of(
                        out, "four-point-bending", 1e-3, "--set angle=45 --tmax 46e-6 --tout 46e-6")
                .crack(1);
        double low = slope(crack.stream().filter(p -> p.z() > 6 && p.z() < 7), Point::y, Point::x);
        double high = slope(crack.stream().filter(p -> p.z() > 12 && p.z() < 14), Point::y, Point::x);

        assertThat(low).as("skew just above the slit, whose own is -45").isBetween(-45.0, -5.0);
        assertThat(high).as("skew 7 mm higher").isCloseTo(0, within(-low / 2));
        assertThat(crack).as("nothing breaks near the loads").allMatch(p -> Math.abs(p.x() - 40) < 10);
    }

    @Test
    void flyerPlatesStayApartAsMirrorImages(@TempDir Path out) throws IOException {
        ValidationRun run = ValidationRun.of(out, "flyer-plates", 0.025, "--tout 0.5e-3");
        for (int frame = 1; frame <= 6; frame++) {
            List<Particle> upper = run.particles(1, frame, PLASTIC_STRAIN);
            List<Particle> lower = run.particles(2, frame, PLASTIC_STRAIN);
            DoubleSummaryStatistics above = range(upper, p -> p.now().z());
            DoubleSummaryStatistics below = range(lower, p -> p.now().z());
            double strain = range(upper, Particle::value).getAverage();

            assertThat(above.getMin() - below.getMax())
                    .as("gap, at a spacing of 25 mm")
                    .isPositive();
            assertThat(above.getMax()).isCloseTo(-below.getMin(), within(1.0));
            assertThat(range(lower, Particle::value).getAverage()).isPositive().isCloseTo(strain, withinPercentage(1));
        }
        assertThat(run.energyError()).isLessThan(0.01);
    }

    @Test
    void theTaylorBarMushroomsAsInFiniteElements(@TempDir Path out) throws IOException {
        ValidationRun run = ValidationRun.of(out, "taylor-bar", 0.8e-3, "--tout 20e-6");
        List<Particle> bar = run.particles(1, 4, PLASTIC_STRAIN);

        // The published ranges, widened by 0.3 mm for a bar of only four rings.
        assertThat(range(bar, p -> p.now().z()).getMax()).isBetween(21.1, 22.0);
        assertThat(range(bar, p -> Math.hypot(p.now().x(), p.now().y())).getMax())
                .isBetween(6.7, 7.6);
        assertThat(run.energyError()).isLessThan(0.01);
    }

    /** A step past the limit would let the fastest mode grow from round-off within a few hundred steps. */
    @ParameterizedTest
    @CsvSource({"cantilever, 2e-3", "plate, 4e-3", "twisting-column, 0.1"})
    void theAutomaticStepIsStable(String benchmark, double spacing, @TempDir Path out) throws IOException {
        Path file = Product.CASES.resolve(benchmark + ".xml");
        Product.spall("run", file, "--out", out, "--dp", spacing, "--cfl", "auto", "--no-frames")
                .succeeds();
        assertThat(new ValidationRun(out).energyError()).isLessThan(0.002);
    }

    /** Twice the time of the first swing, in which the energy must balance. */
    private static double period(Path out, String benchmark, double spacing) throws IOException {
        ValidationRun run = ValidationRun.of(out, benchmark, spacing, "--no-frames --tmax 0.16");
        assertThat(run.energyError()).isLessThan(0.002);
        return 2 * firstReturn(run.probe().column("Time"), run.probe().column("Av.Disp.z"));
    }

    private static DoubleSummaryStatistics range(List<Particle> particles, ToDoubleFunction<Particle> quantity) {
        return particles.stream().mapToDouble(quantity).summaryStatistics();
    }
}
