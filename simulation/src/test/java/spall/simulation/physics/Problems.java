package spall.simulation.physics;

import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.Problem.FOREVER;
import static spall.simulation.physics.Problem.SKIP;

import java.util.Random;
import spall.geometry.Point;

/** Small bodies that between them have every feature of the equations. Each new one costs seconds to compile. */
final class Problems {
    private static final Point Y = Point.unit(1);

    private Problems() {}

    /** Rows of several tiles, with gaps both shorter and longer than a tile, and a notch through particles. */
    static Problem longBar() {
        CaseBuilder builder = new CaseBuilder(2)
                .box(1100, 1, 6)
                .box(0, new Point(20, 0, 3), 3, 1, 3)
                .box(0, new Point(500, 0, 0), 540, 1, 3);
        builder.gravity = new Point(3, 5, -9.81);
        return loaded(new Problem(builder)).notch(new Point(0.02, -1, 0.02), new Point(0.08, 0, 0), Y.times(2));
    }

    /** Rows so long that the sums take several sweeps, with values that wait in each tile's frame. */
    static Problem longBeam() {
        return new Problem(new CaseBuilder(3).box(230, 3, 3)).fracture();
    }

    static Problem plate() {
        return new Problem(new CaseBuilder(2).box(19, 1, 7));
    }

    static Problem crackedColumn() {
        CaseBuilder builder = new CaseBuilder(2)
                .box(5, 1, 11)
                .box(2, new Point(0, 0, 11), 5, 1, 1)
                .box(3, new Point(-1, 0, 0), 1, 1, 11);
        builder.cubic = true;
        builder.symplectic = true;
        return new Problem(builder)
                .mapfac(2)
                .nbsrange(1)
                .neoHookean()
                .fracture()
                .restrictphi("if(z0 < 0.031, 0.7 + t, skip)", (X, _, t) -> X.z() < 0.031 ? 0.7 + t : SKIP)
                .load(2, 2, 4e3, 2, X -> X.z() > 10 * DP)
                .load(0, 0, -0.4, 3, X -> X.x() < 0);
    }

    /** Its rows run along y. */
    static Problem crackedBlock() {
        return new Problem(new CaseBuilder(3).box(8, 11, 7))
                .fracture()
                .viscosity(0.1, 0.7)
                .notch(new Point(-0.02, 0.013, 0.0171), new Point(0.063, 0.011, 0.023), new Point(0.004, 0.07, 0.012));
    }

    static Problem hollowBall() {
        Point centre = new Point(0.002, 0.001, 0.003);
        CaseBuilder builder = new CaseBuilder(3)
                .sphere(1, centre, 0.041)
                .sphere(0, centre, 0.009)
                .body(1, "");
        builder.coefh = 1.3;
        builder.cubic = true;
        builder.symplectic = true;
        return loaded(new Problem(builder).neoHookean().hourglass(0.8));
    }

    static Problem rod() {
        return new Problem(new CaseBuilder(3))
                .rings(new Point(0, 0, 0.137), 0.023)
                .viscosity(0, 0)
                .load(1, 1, 0.5, 0, FOREVER);
    }

    static Problem obliqueRod() {
        return new Problem(new CaseBuilder(3))
                .rings(new Point(0.05, -0.07, 0.041), 0.027)
                .neoHookean()
                .notch(new Point(0.021, -0.031, -0.1), new Point(0.1, 0.03, 0), new Point(0, 0.01, 0.2));
    }

    static Problem sixHundredNotches() {
        CaseBuilder builder = new CaseBuilder(2).box(45, 1, 30);
        builder.coefh = 1.3;
        Problem problem = new Problem(builder);
        Random random = new Random(600);
        for (int k = 0; k < 600; k++) {
            Point edge = PlainTensor.rotation(Y, random.nextDouble(7))
                    .times(new Point(random.nextDouble(0.2, 0.7) * DP, 0, 0));
            problem.notch(new Point(random.nextDouble(0.44), -1, random.nextDouble(0.29)), edge, Y.times(2));
        }
        return problem;
    }

    static Problem referencePlate() {
        CaseBuilder builder = new CaseBuilder(2).box(17, 1, 9);
        builder.reference = true;
        return loaded(new Problem(builder).fracture().viscosity(0.3, 0.4))
                .load(
                        2,
                        0,
                        "if(z0 < 0.005, 3e3*cos(1e4*t), skip)",
                        (X, _, t) -> X.z() < 0.005 ? 3e3 * Math.cos(1e4 * t) : SKIP);
    }

    static Problem referenceRod() {
        CaseBuilder builder = new CaseBuilder(3);
        builder.reference = true;
        builder.symplectic = true;
        builder.cubic = true;
        return loaded(new Problem(builder)
                        .rings(new Point(0.083, 0, 0), 0.023)
                        .neoHookean()
                        .fracture())
                .load(1, 2, "if(x0 > 0.015, 20*z, skip)", (X, u, _) -> X.x() > 0.015 ? 20 * (X.z() + u.z()) : SKIP);
    }

    /** A hundred thousand spacings from the origin, in single precision. */
    static Problem distantPlate() {
        CaseBuilder builder = new CaseBuilder(2);
        builder.origin = new Point(1000, 0, -700);
        builder.single = true;
        builder.box(21, 1, 10);
        return new Problem(builder).fracture();
    }

    /** A hollow ball under the fitted formulation, which is held below and pressed all over. */
    static CaseBuilder loadedBall() {
        CaseBuilder builder = new CaseBuilder(3)
                .sphere(1, new Point(0.0013, 0.0037, 0.0021), 0.063)
                .sphere(0, new Point(0.004, 0, 0.007), 0.024)
                .body(
                        1,
                        "<displacement x='0' z='0.3*t' where='z0 &lt; -0.04'/><pressure value='2e4*cos(40*x0 - 900*t)'/>");
        builder.fitted = true;
        return builder;
    }

    /** Two long bars, one on the other, with friction and damping. */
    static CaseBuilder bars() {
        String rough = CaseBuilder.value("kfric", 0.4) + CaseBuilder.value("restcoef", 0.7);
        return new CaseBuilder(2)
                .box(150, 1, 4)
                .box(2, new Point(3, 0, 4), 140, 1, 4)
                .body(1, rough)
                .body(2, rough);
    }

    /** Eight bonds each, and most blocks in an interior that a notch, a hole and loads break up. */
    static Problem notchedSheet() {
        CaseBuilder builder = new CaseBuilder(2).box(200, 1, 24).box(0, new Point(90, 0, 5), 3, 1, 2);
        return loaded(new Problem(builder).nbsrange(1).fracture().viscosity(0.2, 0.5))
                .notch(new Point(-0.02, -1, 0.115), new Point(0.4, 0, 0), Y.times(2));
    }

    /** A block with holes at random, so that rows start, end and break off anywhere. */
    static Problem sponge(long seed) {
        Random random = new Random(seed);
        CaseBuilder builder = new CaseBuilder(3).box(60, 9, 9);
        for (int k = 0; k < 5; k++) {
            Point corner = new Point(random.nextInt(4) * 17 - 3, random.nextInt(2) * 6, random.nextInt(2) * 6);
            builder.box(0, corner, random.nextInt(6, 35), 3, 3);
        }
        return new Problem(builder);
    }

    static Problem eager(Problem problem) {
        problem.builder.eager = true;
        return problem;
    }

    static Problem single(Problem problem) {
        problem.builder.single = true;
        return problem;
    }

    /** Forces of every type that add up, and velocities that overlap. The windows open and close within three steps. */
    private static Problem loaded(Problem problem) {
        return problem.load(0, 2, 0.3, 0, 0)
                .load(
                        0,
                        0,
                        "if(x0 < 0.024, 0.2 + 900*t + ux, skip)",
                        (X, u, t) -> X.x() < 0.024 ? 0.2 + 900 * t + u.x() : SKIP)
                .load(
                        0,
                        0,
                        "if(z0 > 0.013 and x0 < 0.04 - dx/3, -0.6, skip)",
                        (X, _, _) -> X.z() > 0.013 && X.x() < 0.04 - DP / 3 ? -0.6 : SKIP)
                .load(0, 2, -0.25, 4.5e-5, 8.5e-5)
                .load(1, 0, 0.7, 0, FOREVER)
                .load(1, 2, "if(x0 > 0.015, 20*z, skip)", (X, u, _) -> X.x() > 0.015 ? 20 * (X.z() + u.z()) : SKIP)
                .load(
                        2,
                        0,
                        "if(z0 < 0.005, 3e3*cos(1e4*t), skip)",
                        (X, _, t) -> X.z() < 0.005 ? 3e3 * Math.cos(1e4 * t) : SKIP)
                .load(3, 1, 150, 0, FOREVER)
                .load(3, 0, -200, 3e-5, 7e-5);
    }
}
