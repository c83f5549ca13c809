package spall.cases.validation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A case with sourced expected values: how to run it, judge it and draw it. Spacings and lengths are in mm. */
interface Benchmark {
    String LAST_FRAME = "--frame-every 100000";

    static List<Benchmark> all() {
        Stream<Benchmark> shots = Stream.of(Perforation.Nose.values()).flatMap(Perforation.Nose::shots);
        Stream<Benchmark> others = Stream.of(
                VibratingBeam.FREE,
                VibratingBeam.FREE_3D,
                VibratingBeam.CLAMPED,
                ThickWall.RING,
                ThickWall.SPHERE,
                new KirschHole(),
                VibratingBeam.CANTILEVER,
                VibratingBeam.PLATE,
                new LargeDeflection(),
                new TwistingColumn(),
                new CrackBranching(),
                new KalthoffWinkler(),
                new FourPointBending(90),
                new FourPointBending(60),
                new FourPointBending(45),
                new HertzBall(),
                new RollingDisc(),
                new CollidingBars(),
                new ThreePointImpact(),
                new CrushedRing(),
                new FlyerPlates(),
                TaylorBar.SOLID,
                ThickWall.SPHERE_SECTION,
                TaylorBar.SECTION,
                new BimetalStrip(),
                new StiffInclusion(),
                new RefinedBar(),
                new Elastica(),
                new CooksMembrane(),
                new NeckingBar(),
                new BallIndentation(),
                NotchedSquare.TENSION,
                NotchedSquare.SHEAR,
                new CopperShock(),
                new SpallPlate(),
                new TensileRupture(),
                new CharpyBar());
        return Stream.concat(others, shots).toList();
    }

    /**
     * What to run.
     *
     * @param caseName a file in {@code cases/}, without its ending
     * @param coarse the spacings of every build, which are two or more if anything must converge
     * @param slowdown the steps taken over those that the time step at rest would give, for the estimate of the cost
     */
    record Plan(String name, String caseName, List<Double> coarse, List<Double> full, double slowdown) {}

    Plan plan();

    /** The widest spacing that must meet the criteria. A wider run only gives convergence its starting point. */
    default double widestJudged() {
        return Double.POSITIVE_INFINITY;
    }

    /** A benchmark with which this one is compared, and which is therefore run too at the spacings that both have. */
    default Optional<Benchmark> partner() {
        return Optional.empty();
    }

    /** Options of {@code spall run}. */
    String options(double spacing);

    /** The results that must approach their expected values. Each is checked and plotted without more code. */
    default List<ConvergingQuantity> converging() {
        return List.of();
    }

    /** What one run must meet by itself. */
    List<Criterion> criteria(BenchmarkRun run);

    /** The panels of the picture, as SVG. The runs go from coarse to fine. */
    List<String> panels(List<BenchmarkRun> runs);
}
