package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spall.engine.cpu.RandomBlock.Site;
import spall.engine.cpu.plan.Fragment;
import spall.engine.cpu.plan.InteriorBlocks;
import spall.engine.cpu.plan.KernelPlan;
import spall.engine.cpu.plan.KernelSplitter;
import spall.engine.cpu.plan.OptimisationLevel;
import spall.engine.cpu.plan.PairedBondTerms;
import spall.engine.cpu.plan.Target;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.graph.Variable;
import spall.engine.layout.BondCoefficients;
import spall.engine.ranks.Ranks;
import spall.engine.ranks.ThreadRanks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.BondSums;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** Sums on tables of coefficients, beside ordinary sums, against plain Java. */
class CoefficientSumsTest {
    /** So few values are above this that whole blocks have none. */
    private static final double RARE = 0.7;

    private enum Body {
        /** With 8 bonds, so that the eager back end splits tiles for an interior program. */
        SHEET(new Site(300, 1, 12), 2, true),
        /** With 32 bonds, which the eager back end pairs. */
        LATTICE(new Site(50, 4, 6), 4, true),
        /** With up to 80 bonds, more than one pass of an ordinary sum takes, in a different order in each tile. */
        RINGS(new Site(36, 4, 6), 6, false);

        RandomBlock block() {
            return new RandomBlock(new Site(x, y, z), range, lattice, range);
        }

        private final int x;
        private final int y;
        private final int z;
        private final int range;
        private final boolean lattice;

        Body(Site size, int range, boolean lattice) {
            this.x = size.x();
            this.y = size.y();
            this.z = size.z();
            this.range = range;
            this.lattice = lattice;
        }
    }

    /** A gradient and then a force, on one rank's part of a body. */
    private static final class Model implements AutoCloseable {
        final RandomBlock block;
        final World world;
        final Archetype body;
        final BondCoefficients dg;
        final BondCoefficients other;
        final BondCoefficients none;
        final Component u;
        final Component H;
        final Component f;
        final Component rest;

        Model(RandomBlock block, Ranks ranks, int lanes, Real real) {
            this.block = block;
            world = new World(ranks);
            body = world.add("body", block.layout(lanes, ranks));
            dg = block.table(body.layout(), 3, CoefficientSumsTest::dg);
            other = block.table(body.layout(), 1, (site, step) -> new double[] {other(site, step)});
            none = new BondCoefficients.Builder("none", body.layout(), 1).build();
            u = body.declare("u", Lifetime.STATE, Real.DOUBLE, Variable.fresh("u", 3));
            H = body.declare("H", Lifetime.RESULT, real, Variable.fresh("H", 9));
            f = body.declare("f", Lifetime.RESULT, Real.DOUBLE, Variable.fresh("f", 3));
            rest = body.declare("rest", Lifetime.RESULT, Real.DOUBLE);
            for (Site site : owned()) {
                IntStream.range(0, 3).forEach(a -> u.columns().get(a).set(block.slot(site), u(site, a)));
            }
        }

        void gradient(Entity e) {
            e.set(
                    H,
                    Mat3.of((a, b) -> e.sum(
                            bond -> bond.j().vector(u).minus(e.vector(u)).get(a).times(bond.coefficient(dg, b)))));
            Scalar mean = e.weightedSum(j -> j.vector(u).x());
            e.set(
                    rest,
                    e.sum(bond -> bond.coefficient(other, 0)
                                    .times(bond.w())
                                    .times(bond.X().z().plus(mean)))
                            .plus(e.sum(bond -> bond.coefficient(dg, 1)))
                            .plus(e.sum(bond -> bond.onlyWhere(
                                    mean.greaterThan(RARE),
                                    bond.j().vector(u).y().times(bond.w()))))
                            .plus(e.sum(bond -> bond.onlyWhere(
                                    mean.greaterThan(RARE), bond.X().x().times(bond.w()))))
                            .plus(e.sum(bond -> bond.onlyWhere(
                                    e.vector(u).z().greaterThan(RARE),
                                    bond.coefficient(dg, 2).times(mean)))));
        }

        void force(Entity e) {
            Vec3 band = e.sumVectors(bond -> bond.j().tensor(H).times(Vec3.of(b -> bond.coefficient(dg, b))));
            Vec3 drag = e.sumVectors(bond -> bond.X()
                    .times(bond.j()
                            .vector(u)
                            .minus(e.vector(u))
                            .dot(bond.X())
                            .min(0)
                            .times(bond.w())));
            e.set(f, band.plus(drag).plus(e.sumVectors(bond -> bond.X().times(bond.coefficient(none, 0)))));
        }

        Pipeline compile(Backend backend) {
            return new Schedule("step", world, Schedule.Mode.ADVANCE)
                    .run(body, EntitySystem.of("gradient", this::gradient))
                    .run(body, EntitySystem.of("force", this::force))
                    .compile(backend, Backend.Pace.EVERY_STEP);
        }

        List<Site> owned() {
            return block.sites().stream()
                    .filter(site -> block.owns(world.ranks(), site))
                    .toList();
        }

        double[] results() {
            List<Column> columns =
                    Stream.of(H, f, rest).flatMap(c -> c.columns().stream()).toList();
            return owned().stream()
                    .flatMapToDouble(site -> columns.stream().mapToDouble(c -> c.get(block.slot(site))))
                    .toArray();
        }

        @Override
        public void close() {
            world.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SHEET, 0, SINGLE",
        "SHEET, 128, DOUBLE",
        "SHEET, 256, DOUBLE",
        "SHEET, 512, SINGLE",
        "LATTICE, 0, SINGLE",
        "LATTICE, 128, SINGLE",
        "LATTICE, 256, SINGLE",
        "LATTICE, 512, DOUBLE",
        "RINGS, 0, SINGLE",
        "RINGS, 128, DOUBLE",
        "RINGS, 256, SINGLE",
        "RINGS, 512, DOUBLE"
    })
    void matchesPlainJava(Body body, int bits, Real real) {
        double[] generated = run(body, Ranks.single(), CpuBackend.eager(bits, 1), real);
        check(generated, body, real);
        assertThat(run(body, Ranks.single(), CpuBackend.eager(bits, 2).interpreting(Long.MAX_VALUE), real))
                .as("interpreted")
                .isEqualTo(generated);
    }

    @ParameterizedTest
    @EnumSource
    void theNumberOfThreadsChangesNoBit(Body body) {
        assertThat(run(body, Ranks.single(), CpuBackend.eager(0, 3), Real.DOUBLE))
                .isEqualTo(run(body, Ranks.single(), CpuBackend.eager(0, 1), Real.DOUBLE));
        assertThat(run(body, Ranks.single(), CpuBackend.eager(256, 3), Real.SINGLE))
                .isEqualTo(run(body, Ranks.single(), CpuBackend.eager(256, 1), Real.SINGLE));
    }

    @ParameterizedTest
    @EnumSource
    void ranksReadEachOthersParticles(Body body) {
        List<double[]> parts = ThreadRanks.run(3, ranks -> run(body, ranks, CpuBackend.eager(0, 1), Real.DOUBLE));
        check(parts.stream().flatMapToDouble(Arrays::stream).toArray(), body, Real.DOUBLE);
    }

    @Test
    void theBodiesReachTheInteriorProgramAndPairedBonds() {
        try (Model sheet = new Model(Body.SHEET.block(), Ranks.single(), 4, Real.DOUBLE);
                Model lattice = new Model(Body.LATTICE.block(), Ranks.single(), 4, Real.DOUBLE)) {
            assertThat(InteriorBlocks.of(
                            sheet.body.layout(), Entity.trace(sheet.body, EntitySystem.of("", sheet::force))))
                    .isPresent();
            List<Effect> force = Entity.trace(lattice.body, EntitySystem.of("", lattice::force));
            assertThat(PairedBondTerms.of(force, lattice.body.layout(), OptimisationLevel.PAIR))
                    .isPresent();
        }
    }

    @Test
    void allTheSumsOnATableShareOnePass() {
        try (Model model = new Model(Body.LATTICE.block(), Ranks.single(), 4, Real.DOUBLE)) {
            List<Effect> gradient = Entity.trace(model.body, EntitySystem.of("", model::gradient));
            assertThat(KernelSplitter.split(KernelPlan.of(
                            gradient,
                            new Target(256, true, true),
                            model.body.layout().bonds())))
                    .map(Fragment::sums)
                    .filteredOn(sums ->
                            !sums.isEmpty() && BondSums.table(sums.getFirst()).equals(Optional.of(model.dg)))
                    .map(List::size)
                    .as("the gradient with the bare sum, and the one that has a condition")
                    .containsExactly(10, 1);
        }
    }

    @Test
    void onceWarmAStepAllocatesNothing() throws Exception {
        assertThat(ChildJvm.run(ChildJvm.launcherOptions(), getClass())).containsExactly("0", "0");
    }

    public static void main(String[] arguments) {
        for (Real real : Real.values()) {
            try (Backend backend = CpuBackend.simd(1).interpreting(0);
                    Model model = new Model(Body.LATTICE.block(), Ranks.single(), backend.lanes(real), real)) {
                System.out.println(ChildJvm.allocatedInAWarmStep(backend, model.compile(backend), 1));
                check(model.results(), Body.LATTICE, real);
            }
        }
    }

    @Test
    void aSumThatBreaksTheContractIsRefused() {
        try (Model model = new Model(Body.RINGS.block(), Ranks.single(), 4, Real.DOUBLE);
                Model stranger = new Model(Body.RINGS.block(), Ranks.single(), 4, Real.DOUBLE)) {
            Map<Function<Bond, Scalar>, String> mistakes = Map.of(
                    bond -> bond.coefficient(model.dg, 0).plus(bond.w()), "must have a factor",
                    bond -> bond.coefficient(model.dg, 0).plus(bond.coefficient(model.other, 0)), "that table alone",
                    bond -> bond.coefficient(stranger.dg, 0), "not built for the layout",
                    bond -> bond.coefficient(model.dg, 3), "out of bounds");
            mistakes.forEach((term, message) -> assertThatThrownBy(
                            () -> Entity.trace(model.body, EntitySystem.of("", e -> e.sum(term))))
                    .hasMessageContaining(message));
        }
    }

    private static double[] run(Body body, Ranks ranks, Backend backend, Real real) {
        try (backend;
                Model model = new Model(body.block(), ranks, backend.lanes(real), real)) {
            model.compile(backend).run();
            return model.results();
        }
    }

    private static void check(double[] actual, Body body, Real real) {
        RandomBlock block = body.block();
        Map<Site, double[]> H = new HashMap<>();
        for (Site site : block.sites()) {
            double[] sums = new double[9];
            for (Site step : block.bonds(site)) {
                double[] dg = dg(site, step);
                Arrays.setAll(sums, k -> sums[k] + (u(site.plus(step), k / 3) - u(site, k / 3)) * dg[k % 3]);
            }
            H.put(site, sums);
        }
        DoubleStream.Builder expected = DoubleStream.builder();
        for (Site site : block.sites()) {
            double mean = block.bonds(site).stream()
                    .mapToDouble(step -> RandomBlock.weight(step) * u(site.plus(step), 0))
                    .sum();
            double[] f = new double[3];
            double rest = 0;
            for (Site step : block.bonds(site)) {
                Site j = site.plus(step);
                double[] dg = dg(site, step);
                double closing = IntStream.range(0, 3)
                        .mapToDouble(a -> (u(j, a) - u(site, a)) * step.get(a))
                        .sum();
                for (int a = 0; a < 3; a++) {
                    f[a] += RandomBlock.weight(step) * Math.min(closing, 0) * step.get(a);
                    f[a] += H.get(j)[3 * a] * dg[0] + H.get(j)[3 * a + 1] * dg[1] + H.get(j)[3 * a + 2] * dg[2];
                }
                rest += other(site, step) * RandomBlock.weight(step) * (step.z() + mean) + dg[1];
                rest += mean > RARE ? RandomBlock.weight(step) * (u(j, 1) + step.x()) : 0;
                rest += u(site, 2) > RARE ? dg[2] * mean : 0;
            }
            Stream.of(H.get(site), f, new double[] {rest})
                    .flatMapToDouble(Arrays::stream)
                    .forEach(expected);
        }
        // Sums of up to 240 terms of order one, each rounded in the given precision.
        assertThat(actual).containsExactly(expected.build().toArray(), within(real == Real.DOUBLE ? 1e-12 : 1e-4));
    }

    private static double u(Site site, int axis) {
        return noise(site, new Site(0, 0, 0), axis);
    }

    /** On some of the bonds in one plane and in some stretches of other rows; the last planes have none. */
    private static double[] dg(Site site, Site step) {
        boolean inBand = site.z() == 1 || (site.z() < 4 && (site.x() / 19 + site.y()) % 3 == 1);
        boolean listed = inBand && noise(new Site(site.x() / 16, site.y(), site.z()), step, 3) > -0.3;
        return IntStream.range(0, 3)
                .mapToDouble(b -> listed ? noise(site, step, b) : 0)
                .toArray();
    }

    private static double other(Site site, Site step) {
        return site.x() % 23 == 0 && step.x() >= 0 ? noise(site, step, 4) : 0;
    }

    /** A seeded number in (-1, 1) that does not depend on the order in which it is asked for. */
    private static double noise(Site site, Site step, int kind) {
        long seed = IntStream.of(site.x(), site.y(), site.z(), step.x(), step.y(), step.z(), kind)
                .asLongStream()
                .reduce(1, (a, b) -> 509 * a + b);
        return new SplittableRandom(seed).nextDouble(-1, 1);
    }
}
