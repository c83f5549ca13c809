package spall.cases.validation;

import java.util.List;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/**
 * Lame's solution for a ring in plane strain or a hollow sphere under pressure from within. Radii are in units of the
 * inner one, and stresses in units of the pressure.
 *
 * @param dim 2 for the ring and 3 for the sphere, even as a section of revolution
 */
record ThickWall(Plan plan, int dim) implements Benchmark {
    static final ThickWall RING =
            new ThickWall(new Plan("lame-ring", "lame-ring", List.of(2.0, 1.0), List.of(2.0, 1.0, 0.5, 0.25), 1), 2);
    static final ThickWall SPHERE =
            new ThickWall(new Plan("lame-sphere", "lame-sphere", List.of(2.0, 1.0), List.of(2.0, 1.0), 1), 3);

    static final ThickWall SPHERE_SECTION = new ThickWall(
            new Plan("sphere-section", "sphere-section", List.of(2.0, 1.0), List.of(2.0, 1.0, 0.5, 0.25), 1), 3);

    private static final double INNER_METRES = 0.01;
    private static final double OUTER = 2;
    private static final double PRESSURE = 1e6;
    private static final double YOUNG = 200e9;
    private static final double POISSON = 0.3;

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(
                ConvergingQuantity.ofError("displacement", 1.5, this::displacementError),
                ConvergingQuantity.ofError("hoop stress, root mean square", 1, this::typicalStressError));
    }

    /**
     * A particle's stress stands for all of its volume, so it may be off by what the true stress changes over one
     * spacing. How close the worst comes to that depends on where the lattice meets the surface, so it need not fall
     * from each spacing to the next.
     */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double spacing = 1e-3 * run.spacing() / INNER_METRES;
        double steepest = dim * (hoop(1) - mean()) / hoop(1);
        return List.of(
                Criterion.atMost(
                        "mean error of the displacement", displacementError(run), 150 * spacing * spacing, "%"),
                Criterion.atMost(
                        "worst error of the hoop stress", worstStressError(run), 100 * steepest * spacing, "%"),
                run.energyError(0.2));
    }

    /** The part of the stress that is the same at every radius and in every direction. */
    private double mean() {
        return 1 / (Math.pow(OUTER, dim) - 1);
    }

    private double hoop(double radius) {
        return mean() * (1 + Math.pow(OUTER / radius, dim) / (dim - 1));
    }

    /** In metres. */
    private double displacement(double radius) {
        double uniform = (1 - 2 * POISSON) * (dim == 2 ? 1 + POISSON : 1) * mean();
        return INNER_METRES * radius * PRESSURE / YOUNG * (uniform + (1 + POISSON) * (hoop(radius) - mean()));
    }

    /** In per cent. */
    private double displacementError(BenchmarkRun run) {
        List<Particle> ratios = run.lastFrame(
                        1,
                        "Displacement",
                        (X, u) -> (u[0] * X[0] + u[1] * X[1] + u[2] * X[2])
                                / length(X)
                                / displacement(length(X) / INNER_METRES))
                .particles();
        return 100
                * Math.abs(
                        ratios.stream().mapToDouble(Particle::value).average().orElseThrow() - 1);
    }

    private double typicalStressError(BenchmarkRun run) {
        return Math.sqrt(stressErrors(run).stream()
                .mapToDouble(p -> p.value() * p.value())
                .average()
                .orElseThrow());
    }

    private double worstStressError(BenchmarkRun run) {
        return stressErrors(run).stream()
                .mapToDouble(p -> Math.abs(p.value()))
                .max()
                .orElseThrow();
    }

    /** Each particle's error of the hoop stress, in per cent of the true one at the inner surface. */
    private List<Particle> stressErrors(BenchmarkRun run) {
        return run.lastFrame(
                        1,
                        "Cauchy",
                        (X, stress) -> 100 * (measuredHoop(X, stress) - hoop(length(X) / INNER_METRES)) / hoop(1))
                .particles();
    }

    /** The mean over the directions across the radius. The stress is in the order XX YY ZZ XY YZ XZ. */
    private double measuredHoop(double[] X, double[] stress) {
        double radial = 0;
        for (int k = 0; k < 3; k++) {
            radial += stress[k] * X[k] * X[k] + 2 * stress[3 + k] * X[k] * X[(k + 1) % 3];
        }
        double trace = stress[0] + stress[2] + (dim == 3 ? stress[1] : 0);
        return (trace - radial / Math.pow(length(X), 2)) / (dim - 1) / PRESSURE;
    }

    private static double length(double[] X) {
        return Math.sqrt(X[0] * X[0] + X[1] * X[1] + X[2] * X[2]);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> section = finest.lastFrame(1, "Cauchy", this::measuredHoop).particles().stream()
                .filter(p -> Math.abs(p.y0()) < finest.spacing())
                .map(p -> new Dot(p.x0(), p.z0(), p.value()))
                .toList();
        List<Chart.Point> worst = runs.stream()
                .map(run -> new Chart.Point(run.spacing(), worstStressError(run)))
                .toList();
        return List.of(
                new ParticlePicture(section, 1.5 * finest.spacing())
                        .svg("Section at " + finest.label(), "hoop stress / pressure"),
                new Chart(
                                "The worst hoop stress",
                                "spacing (mm)",
                                "error (%)",
                                true,
                                List.of(new Chart.Series("worst particle", worst, false)))
                        .svg());
    }
}
