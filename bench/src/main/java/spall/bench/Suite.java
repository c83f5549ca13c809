package spall.bench;

import static spall.bench.work.BenchMaterial.J2;
import static spall.bench.work.BenchMaterial.NEO_HOOKEAN;
import static spall.bench.work.BenchMaterial.SVK;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.bench.work.BenchCase;
import spall.bench.work.BenchCase.Shape;
import spall.bench.work.BenchMaterial;
import spall.bench.work.Platform;
import spall.bench.work.TimedPart;
import spall.engine.ecs.Real;

/** The suites, in the order in which they run. */
enum Suite {
    STEP("A whole step of the paper's five variants on a box with 178 bonds, and of any `--material`."),
    PRECISION("A whole step in single precision. The baseline stays in double."),
    FITTED("A whole step under the fitted formulation, after that of the same svk box under the conservative one."),
    DUCTILE("A whole j2 step under the fitted formulation, and with ductile failure and an equation of state."),
    FITTING(
            "Set-up and first step under the fitted formulation, at two sizes, in a JVM that has compiled the kernels before."),
    PLANE("A whole step of 2D fracture."),
    CONTACT("A whole svk step of a box, of the same as two blocks that press on each other with damping and friction,"
            + " and of the box with self-contact. The baseline has no contact."),
    BODIES("A whole svk step of taller and taller stacks of small 2D blocks, which press on each other."),
    SECTIONS("A whole svk step of a square under the fitted formulation, in each section and with a seam across it."),
    SHEETS("A whole j2 step of the same square, which yields nearly everywhere, in plane strain and in plane stress."),
    SEAMS("A whole svk step of a box under the fitted formulation, with a seam across it and with a symmetry plane."),
    SHAPES("A whole svk step on other shapes, which have fewer bonds where they have more surface."),
    SYSTEMS("Each system alone. It then stores results that a whole step fuses away, so the parts add up to more."),
    EXPRESSIONS("A load's expression, compiled, against an interpreter that walks its tree for each particle."),
    SETUP("From the case file to the end of the first step, in a JVM that has compiled the kernels before."
            + " The baseline starts from the particles' positions."),
    FRAMES("Writing a frame to the temporary folder on one thread. The baseline sends the arrays of a vtp frame"
            + " from plain arrays through a buffered stream."),
    THREADS("A whole svk step on more and more threads."),
    SIZES("A whole svk step on larger and larger boxes."),
    LIMITS(
            "This machine's peak rates on the same threads, and how far the kernels of step, fitted and systems are from them.");

    static final Set<Suite> QUICK = Set.of(STEP, PRECISION, PLANE, SYSTEMS, LIMITS);

    private static final List<BenchMaterial> VARIANTS =
            List.of(SVK, NEO_HOOKEAN, SVK.breakable(), NEO_HOOKEAN.breakable(), J2);
    private static final String FAILURE = "<failure name=\"plastic-strain\" limit=\"1\"/>";
    private static final String SHOCKS = "<eos name=\"mie-gruneisen\" c0=\"4570\" s=\"1.49\" gamma=\"1.93\"/>";
    private static final String SEPARABLE = "if(x0 > 0.002, 1e3 * sin(100 * x0) * exp(-50 * z0) * cos(2e3 * t), 0)";
    private static final String MOVING = "1e3 * exp(-400 * (x^2 + y^2)) * cos(200 * z - 2e3 * t) / sqrt(1 + z^2)";

    private final String description;

    Suite(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether its lines are meant to be compared with the first. */
    boolean isSeries() {
        return Set.of(FITTED, DUCTILE, CONTACT, BODIES, SECTIONS, SHEETS, SEAMS, SHAPES, THREADS, SIZES)
                .contains(this);
    }

    /**
     * The suite's lines.
     *
     * @param brief whether to leave out those that mostly repeat others, and would each compile kernels of their own
     */
    List<Comparison> comparisons(int edge, Platform platform, List<BenchMaterial> extras, boolean brief) {
        Factory make = new Factory(edge, platform);
        BenchMaterial cracking = SVK.breakable();
        Stream<Comparison> comparisons =
                switch (this) {
                    case STEP ->
                        Stream.concat(
                                VARIANTS.stream().map(make::step),
                                extras.stream().map(make::extra));
                    case PRECISION ->
                        Stream.of(SVK, cracking, J2)
                                .limit(brief ? 1 : 3)
                                .map(new Factory(edge, platform.in(Real.SINGLE))::step);
                    case FITTED ->
                        Stream.of(
                                        make.step("svk, conservative", Shape.BOX, SVK),
                                        make.step("svk", Shape.FITTED_BOX, SVK),
                                        make.step("svk with fracture", Shape.FITTED_BOX, cracking),
                                        make.step("j2", Shape.FITTED_BOX, J2),
                                        make.step("svk sphere", Shape.FITTED_SPHERE, SVK),
                                        make.step("svk plate, 4 particles thick", Shape.FITTED_PLATE, SVK),
                                        make.step("svk torus from a mesh", Shape.FITTED_MESH, SVK),
                                        new Factory(edge, platform.in(Real.SINGLE))
                                                .step("svk, single precision", Shape.FITTED_BOX, SVK),
                                        make.step("2D, svk with fracture", Shape.PLANE_STRAIN, cracking))
                                .map(Comparison::alone);
                    case DUCTILE ->
                        Stream.of(
                                        make.step("j2", Shape.FITTED_BOX, J2),
                                        make.step("with failure", Shape.FITTED_BOX, J2.with(FAILURE)),
                                        make.step("with an equation of state", Shape.FITTED_BOX, J2.with(SHOCKS)),
                                        make.step("with both", Shape.FITTED_BOX, J2.with(FAILURE + SHOCKS)))
                                .map(Comparison::alone);
                    case FITTING ->
                        Stream.of(Shape.FITTED_BOX, Shape.FITTED_SPHERE, Shape.FITTED_MESH)
                                .flatMap(shape -> IntStream.of(edge, edge * 100 / 64)
                                        .mapToObj(n -> Comparison.of(
                                                        shape.name()
                                                                        .replace("FITTED_", "")
                                                                        .toLowerCase(Locale.ROOT) + ", edge " + n,
                                                        TimedPart.SET_UP,
                                                        new BenchCase(shape, n, SVK),
                                                        platform)
                                                .alone()));
                    case PLANE ->
                        Stream.of(
                                        make.step("svk with fracture, 24 bonds", Shape.SQUARE, cracking),
                                        make.step("svk with fracture, 8 bonds", Shape.SPARSE_SQUARE, cracking))
                                .limit(brief ? 1 : 2);
                    case CONTACT ->
                        Stream.of(
                                make.step("one block", Shape.BOX, SVK),
                                make.step("two blocks", Shape.PAIR, SVK).alone(),
                                make.step("one block with self-contact", Shape.SELF_TOUCHING, SVK)
                                        .alone());
                    // From an edge of 64, these have 10, 100 and 1,000 bodies.
                    case BODIES ->
                        IntStream.of(10, 100, 1000)
                                .map(n -> Math.max(2, n * edge * edge / (64 * 64)))
                                .distinct()
                                .mapToObj(n -> new Factory(n, platform)
                                        .step(n + " bodies", Shape.STACK, SVK)
                                        .alone());
                    case SECTIONS ->
                        Stream.of(
                                        make.step("plane strain", Shape.PLANE_STRAIN, SVK),
                                        make.step("axisymmetric", Shape.AXISYMMETRIC, SVK),
                                        make.step("plane stress", Shape.PLANE_STRESS, SVK),
                                        make.step("plane strain with a seam", Shape.TIED_SQUARE, SVK))
                                .map(Comparison::alone);
                    case SHEETS ->
                        Stream.of(
                                        make.step("plane strain", Shape.PLANE_STRAIN, J2),
                                        make.step("plane stress", Shape.PLANE_STRESS, J2))
                                .map(Comparison::alone);
                    case SEAMS ->
                        Stream.of(
                                        make.step("one block", Shape.FITTED_BOX, SVK),
                                        make.step("two tied blocks", Shape.TIED_BOX, SVK),
                                        make.step("one block with a symmetry plane", Shape.MIRRORED_BOX, SVK))
                                .map(Comparison::alone);
                    case SHAPES ->
                        Stream.of(
                                make.step("box", Shape.BOX, SVK),
                                make.step("ring cylinder", Shape.RINGS, SVK),
                                make.step("sphere", Shape.SPHERE, SVK),
                                make.step("plate, 4 particles thick", Shape.PLATE, SVK));
                    case SYSTEMS -> systems(make, brief ? List.of(SVK) : VARIANTS).stream();
                    case EXPRESSIONS -> Stream.of(SEPARABLE, MOVING).map(make::expression);
                    case SETUP -> Stream.of(make.box("svk box", TimedPart.SET_UP, SVK));
                    case FRAMES -> {
                        Comparison vtp = make.box("vtp", TimedPart.VTP_FRAME, SVK);
                        yield Stream.of(
                                vtp,
                                make.box("legacy", TimedPart.LEGACY_FRAME, SVK).against(vtp));
                    }
                    case THREADS ->
                        IntStream.concat(
                                        IntStream.iterate(1, n -> n < platform.threads(), n -> 2 * n),
                                        IntStream.of(platform.threads()))
                                .mapToObj(n -> new Factory(edge, platform.on(n))
                                        .step(n + (n == 1 ? " thread" : " threads"), Shape.BOX, SVK));
                    // From an edge of 64, these have 0.27, 1.0 and 3.3 million particles.
                    case SIZES ->
                        IntStream.of(edge, edge * 100 / 64, edge * 149 / 64)
                                .mapToObj(n ->
                                        new Factory(n, platform).step((n + 1) + " x " + n + " x " + n, Shape.BOX, SVK));
                    case LIMITS -> Stream.empty();
                };
        return comparisons.toList();
    }

    private static List<Comparison> systems(Factory make, List<BenchMaterial> materials) {
        List<Comparison> systems = new ArrayList<>(List.of(make.box("gradient", TimedPart.GRADIENT, SVK)));
        materials.forEach(material -> systems.add(make.box("stress, " + material.label(), TimedPart.STRESS, material)));
        systems.add(make.box("phase field", TimedPart.PHASE_FIELD, SVK.breakable()));
        systems.add(make.box("force, with hourglass control", TimedPart.FORCE, SVK));
        systems.add(make.box("viscosity", TimedPart.VISCOSITY, SVK));
        systems.add(make.box("integrator", TimedPart.INTEGRATOR, SVK));
        return systems;
    }

    /** Makes comparisons for one size of body on one platform. */
    private record Factory(int edge, Platform platform) {
        Comparison box(String label, TimedPart work, BenchMaterial material) {
            return Comparison.of(label, work, new BenchCase(Shape.BOX, edge, material), platform);
        }

        Comparison step(BenchMaterial material) {
            return box(material.label(), TimedPart.STEP, material);
        }

        Comparison step(String label, Shape shape, BenchMaterial material) {
            return Comparison.of(label, TimedPart.STEP, new BenchCase(shape, edge, material), platform);
        }

        /** The baseline knows only the paper's materials. */
        Comparison extra(BenchMaterial material) {
            String label = material.label() + ", against the neo-hookean baseline";
            return box(label, TimedPart.STEP, material).against(step(NEO_HOOKEAN));
        }

        Comparison expression(String load) {
            return Comparison.of(
                    "`" + load + "`", TimedPart.EXPRESSION, new BenchCase(Shape.BOX, edge, SVK, load), platform);
        }
    }
}
