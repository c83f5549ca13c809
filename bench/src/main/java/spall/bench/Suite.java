package spall.bench;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.bench.work.BenchCase;
import spall.bench.work.BenchMaterial;
import spall.bench.work.Job;
import spall.bench.work.Platform;
import spall.bench.work.TimedPart;
import spall.engine.ecs.Real;

/** The suites, in the order in which they run. */
enum Suite {
    STEP("A whole step of the paper's five variants on a box with 178 bonds, and of any `--material`."),
    PRECISION("A whole step in single precision. The baseline stays in double."),
    PLANE("A whole step of 2D fracture."),
    CONTACT("A whole step of two blocks that press on each other, with damping and friction."),
    SHAPES("A whole svk step on other shapes, which have fewer bonds where they have more surface."),
    SYSTEMS("Each system alone. It then stores results that a whole step fuses away, so the parts add up to more."),
    EXPRESSIONS("A load's expression, compiled, against an interpreter that walks its tree for each particle."),
    SETUP("From the case file to the end of the first step, in a JVM that has compiled the kernels before."
            + " The baseline starts from the particles' positions."),
    FRAMES("Writing a frame to the temporary folder on one thread. The baseline sends the arrays of a vtp frame"
            + " from plain arrays through a buffered stream."),
    THREADS("A whole svk step on more and more threads."),
    SIZES("A whole svk step on larger and larger boxes."),
    LIMITS("This machine's peak rates on the same threads, and how far the kernels of step and systems are from them.");

    static final Set<Suite> QUICK = Set.of(STEP, PRECISION, PLANE, SYSTEMS, LIMITS);

    private static final List<BenchMaterial> VARIANTS = List.of(
            BenchMaterial.SVK,
            BenchMaterial.NEO_HOOKEAN,
            BenchMaterial.SVK.breakable(),
            BenchMaterial.NEO_HOOKEAN.breakable(),
            BenchMaterial.J2);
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
        return this == SHAPES || this == THREADS || this == SIZES;
    }

    /**
     * The suite's lines.
     *
     * @param brief whether to leave out those that mostly repeat others, and would each compile kernels of their own
     */
    List<Comparison> comparisons(int edge, Platform platform, List<BenchMaterial> extras, boolean brief) {
        Function<BenchMaterial, BenchCase> box = material -> new BenchCase(BenchCase.Shape.BOX, edge, material);
        BenchCase svk = box.apply(BenchMaterial.SVK);
        BenchCase cracking = box.apply(BenchMaterial.SVK.breakable());
        Stream<Comparison> comparisons =
                switch (this) {
                    case STEP ->
                        Stream.concat(
                                VARIANTS.stream()
                                        .map(s -> Comparison.of(s.label(), TimedPart.STEP, box.apply(s), platform)),
                                extras.stream()
                                        .map(s -> Comparison.against(
                                                box.apply(BenchMaterial.NEO_HOOKEAN),
                                                s.label() + ", against the neo-hookean baseline",
                                                TimedPart.STEP,
                                                box.apply(s),
                                                platform)));
                    case PRECISION ->
                        Stream.of(BenchMaterial.SVK, BenchMaterial.SVK.breakable(), BenchMaterial.J2)
                                .limit(brief ? 1 : 3)
                                .map(s -> Comparison.of(
                                        s.label(), TimedPart.STEP, box.apply(s), platform.in(Real.SINGLE)));
                    case PLANE ->
                        Stream.of(
                                        step("svk with fracture, 24 bonds", BenchCase.Shape.SQUARE, cracking, platform),
                                        step(
                                                "svk with fracture, 8 bonds",
                                                BenchCase.Shape.SPARSE_SQUARE,
                                                cracking,
                                                platform))
                                .limit(brief ? 1 : 2);
                    case CONTACT -> Stream.of(step("two svk blocks", BenchCase.Shape.PAIR, svk, platform));
                    case SHAPES ->
                        Stream.of(
                                step("box", BenchCase.Shape.BOX, svk, platform),
                                step("ring cylinder", BenchCase.Shape.RINGS, svk, platform),
                                step("sphere", BenchCase.Shape.SPHERE, svk, platform),
                                step("plate, 4 particles thick", BenchCase.Shape.PLATE, svk, platform));
                    case SYSTEMS ->
                        Stream.of(
                                        Stream.of(Comparison.of("gradient", TimedPart.GRADIENT, svk, platform)),
                                        VARIANTS.stream()
                                                .limit(brief ? 1 : VARIANTS.size())
                                                .map(s -> Comparison.of(
                                                        "stress, " + s.label(),
                                                        TimedPart.STRESS,
                                                        box.apply(s),
                                                        platform)),
                                        Stream.of(
                                                Comparison.of("phase field", TimedPart.PHASE_FIELD, cracking, platform),
                                                Comparison.of(
                                                        "force, with hourglass control",
                                                        TimedPart.FORCE,
                                                        svk,
                                                        platform),
                                                Comparison.of("viscosity", TimedPart.VISCOSITY, svk, platform),
                                                Comparison.of("integrator", TimedPart.INTEGRATOR, svk, platform)))
                                .flatMap(part -> part);
                    case EXPRESSIONS ->
                        Stream.of(SEPARABLE, MOVING)
                                .map(load -> Comparison.of(
                                        "`" + load + "`",
                                        TimedPart.EXPRESSION,
                                        new BenchCase(BenchCase.Shape.BOX, edge, BenchMaterial.SVK, load),
                                        platform));
                    case SETUP -> Stream.of(Comparison.of("svk box", TimedPart.SET_UP, svk, platform));
                    case FRAMES ->
                        Stream.of(
                                Comparison.of("vtp", TimedPart.VTP_FRAME, svk, platform),
                                new Comparison(
                                        "legacy",
                                        new Job.Ours(TimedPart.LEGACY_FRAME, svk, platform),
                                        Comparison.of("vtp", TimedPart.VTP_FRAME, svk, platform)
                                                .baseline()));
                    case THREADS ->
                        IntStream.concat(
                                        IntStream.iterate(1, n -> n < platform.threads(), n -> 2 * n),
                                        IntStream.of(platform.threads()))
                                .mapToObj(n -> Comparison.of(
                                        n + (n == 1 ? " thread" : " threads"), TimedPart.STEP, svk, platform.on(n)));
                    // From an edge of 64, these have 0.27, 1.0 and 3.3 million particles.
                    case SIZES ->
                        IntStream.of(edge, edge * 100 / 64, edge * 149 / 64)
                                .mapToObj(n -> Comparison.of(
                                        (n + 1) + " x " + n + " x " + n,
                                        TimedPart.STEP,
                                        new BenchCase(BenchCase.Shape.BOX, n, BenchMaterial.SVK),
                                        platform));
                    case LIMITS -> Stream.empty();
                };
        return comparisons.toList();
    }

    private static Comparison step(String label, BenchCase.Shape shape, BenchCase like, Platform platform) {
        return Comparison.of(label, TimedPart.STEP, new BenchCase(shape, like.edge(), like.material()), platform);
    }
}
