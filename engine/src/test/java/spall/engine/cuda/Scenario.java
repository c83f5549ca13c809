package spall.engine.cuda;

import static spall.engine.ecs.Real.DOUBLE;
import static spall.engine.ecs.Real.SINGLE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.graph.Interpolation;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * Systems that between them use all of the kernel language.
 *
 * @param tolerance how far two back ends may differ, relative to one plus the value
 */
record Scenario(String name, double tolerance, Consumer<BackendFixture> setUp) {
    /** Would end a comment, continue it, or declare a function, if it reached a compiler as it is. */
    static final String AWKWARD_NAME = "int */ \"é\"\n#error ??/ extern \"C\" __global__ void f \\";

    static final List<Scenario> ALL = List.of(
            new Scenario("functions", 1e-13, Scenario::functions),
            new Scenario("loops and guards", 0, Scenario::control),
            new Scenario("sums in double", 1e-13, fixture -> sums(fixture, DOUBLE)),
            new Scenario("sums in single", 5e-6, fixture -> sums(fixture, SINGLE)),
            new Scenario("coefficients in double", 1e-13, fixture -> coefficients(fixture, DOUBLE)),
            new Scenario("coefficients in single", 5e-6, fixture -> coefficients(fixture, SINGLE)),
            new Scenario("sums in pairs of floats", 2e-12, Scenario::pairs),
            new Scenario("slots as integers", 0, Scenario::slots),
            new Scenario("look-ups", 1e-13, Scenario::lookUps),
            new Scenario("more sums than a pass holds", 1e-13, Scenario::manySums),
            new Scenario("reductions over many bodies", 1e-12, Scenario::reductions),
            new Scenario("gathers, scatters and links", 0, Scenario::lists),
            new Scenario("more parameters than a launch holds", 1e-13, Scenario::manyParameters));

    private static void functions(BackendFixture fixture) {
        Archetype sheet = fixture.sheet();
        Component in = fixture.random(sheet, AWKWARD_NAME, DOUBLE, 2);
        Component narrow = fixture.random(sheet, "double", SINGLE, 1);
        Component out = fixture.zeros(sheet, "double", DOUBLE, 21);
        fixture.run(sheet, AWKWARD_NAME, e -> {
            Scalar x = e.get(in).get(0);
            Scalar y = e.get(in).get(1);
            Condition odd = x.lessThan(y).and(x.atMost(0.5).not()).or(x.floor().equalTo(y.floor()));
            e.set(
                    out,
                    List.of(
                            x.exp(),
                            x.ln(),
                            x.abs().pow(y),
                            x.abs().pow(0.3),
                            x.sqrt(),
                            x.sin(),
                            x.cos(),
                            x.tan(),
                            x.asin(),
                            x.acos(),
                            x.atan(),
                            x.atan2(y),
                            x.sinh(),
                            x.cosh(),
                            x.tanh(),
                            x.over(y).negated(),
                            odd.select(Double.NaN, Double.NEGATIVE_INFINITY),
                            odd.select(Double.MIN_VALUE, Double.POSITIVE_INFINITY),
                            e.position()
                                    .x()
                                    .sin()
                                    .times(fixture.time.symbol().cos())
                                    .plus(e.position().z()),
                            fixture.time.symbol().greaterThan(0.3).select(x, y),
                            e.scalar(narrow)));
            e.set(narrow, e.scalar(narrow).times(x).minus(-2));
            e.set(in, List.of(y, x));
        });
    }

    private static void control(BackendFixture fixture) {
        Archetype list = fixture.list(150);
        Component in = fixture.random(list, "in", DOUBLE, 2);
        Component out = fixture.zeros(list, "out", DOUBLE, 4);
        Component swapped = fixture.random(list, "swapped", DOUBLE, 2);
        fixture.run(list, "control", e -> {
            Scalar x = e.get(in).get(0);
            Scalar y = e.get(in).get(1);
            List<Scalar> grown = Flow.iterate(
                    List.of(x.abs(), y, x),
                    5,
                    s -> s.get(0).lessThan(2),
                    s -> List.of(s.get(0).plus(root(s.get(0).plus(1)).times(0.25)), s.get(2), s.get(1)));
            Scalar inner = Flow.when(y.greaterThan(0), List.of(root(y.plus(2))), List.of(x))
                    .getFirst();
            List<Scalar> guarded = Flow.when(x.greaterThan(0), List.of(inner.times(y), x.sqrt()), List.of(y, y));
            e.set(out, List.of(grown.get(0), grown.get(1), guarded.get(0), guarded.get(1)));
            e.set(swapped, e.get(swapped).reversed());
        });
    }

    private static Scalar root(Scalar a) {
        return Flow.iterate(
                        List.of(a),
                        20,
                        s -> s.getFirst().squared().minus(a).abs().greaterThan(1e-9),
                        s -> List.of(s.getFirst().plus(a.over(s.getFirst())).times(0.5)))
                .getFirst();
    }

    private static void sums(BackendFixture fixture, Real real) {
        Archetype sheet = fixture.sheet();
        Component u = fixture.random(sheet, "u", real, 3);
        Component wide = fixture.random(sheet, "wide", DOUBLE, 1);
        Component out = fixture.zeros(sheet, "out", real, 3);
        Component scalars = fixture.zeros(sheet, "scalars", DOUBLE, 5);
        Component smoothed = fixture.zeros(sheet, "smoothed", DOUBLE, 1);
        fixture.run(sheet, "sums", e -> {
            Vec3 moment = e.firstMoment(j -> j.vector(u).x());
            Condition positive = e.scalar(wide).greaterThan(0);
            Vec3 drag = e.sumVectors(bond -> {
                Scalar closing =
                        bond.j().vector(u).minus(e.vector(u)).dot(bond.X()).min(0);
                Scalar strength = positive.select(closing, fixture.time.symbol())
                        .times(e.scalar(wide).plus(2).inverse());
                return bond.X()
                        .times(bond.w()
                                .times(strength)
                                .over(bond.X().dot(bond.X()).sqrt()));
            });
            e.set(out, moment.plus(drag));
            e.set(
                    scalars,
                    List.of(
                            e.weightedFlux(j -> j.vector(u)),
                            e.weightedSum(j -> j.scalar(wide)),
                            e.sum(bond -> bond.w()),
                            e.sum(bond -> bond.w().times(bond.j().vector(u).y().minus(moment.z()))),
                            e.sum(bond -> bond.w().times(bond.j().vector(u).z().min(Double.POSITIVE_INFINITY)))));
        });
        fixture.run(
                sheet,
                "after a barrier",
                e -> e.set(smoothed, e.weightedSum(j -> j.vector(out).z())));
    }

    /** Floats would be off by 1e-7. Some values are far smaller than the rest, or not numbers. */
    private static void pairs(BackendFixture fixture) {
        Archetype sheet = fixture.sheet();
        Component narrow = sheet.declare("narrow", Lifetime.DERIVED, SINGLE);
        Component in = fixture.random(sheet, "in", DOUBLE, 2);
        Component small = sheet.declare("small", Lifetime.DERIVED, DOUBLE);
        Component out = fixture.zeros(sheet, "out", DOUBLE, 5);
        fixture.run(sheet, "inputs", e -> {
            e.set(narrow, e.get(in).get(1));
            e.set(
                    small,
                    e.scalar(in)
                            .plus(0.9)
                            .sqrt()
                            .times(e.get(in).get(1).lessThan(0).select(1e-20, 1e-60)));
        });
        fixture.run(sheet, "pairs", e -> {
            Scalar own = e.scalar(in);
            e.set(
                    out,
                    List.of(
                            e.firstMoment(j -> j.scalar(in)).x(),
                            e.sum(bond -> Flow.when(
                                            own.greaterThan(0),
                                            List.of(bond.w().times(bond.j().scalar(in))),
                                            List.of(Scalar.of(0)))
                                    .getFirst()),
                            e.weightedSum(j -> j.scalar(small)).times(1e20),
                            e.sum(bond -> bond.w()
                                    .times(bond.j()
                                            .scalar(in)
                                            .minus(own)
                                            .abs()
                                            .over(bond.j().scalar(narrow).plus(3)))),
                            e.sum(bond ->
                                    bond.w().times(bond.j().scalar(in).max(own).min(0.3)))));
        });
    }

    /** Walks down chains of seven entities. Some start at slots that do not exist. */
    private static void slots(BackendFixture fixture) {
        Archetype list = fixture.list(100);
        Component value = fixture.random(list, "value", DOUBLE, 1);
        Component out = fixture.zeros(list, "out", DOUBLE, 3);
        Component next = list.declareSlot("next");
        for (int k = 0; k < 100; k++) {
            int slot = Tile.EMPTY_ROW + k;
            next.columns().getFirst().set(slot, k % 7 > 0 ? slot - 1 : k % 2 * 1_000_000);
        }
        fixture.run(list, "chains", e -> {
            List<Scalar> end = Flow.iterate(
                    List.of(e.scalar(next), Scalar.of(0)),
                    20,
                    s -> s.get(0).greaterThan(0),
                    s -> List.of(
                            e.at(s.get(0)).scalar(next),
                            s.get(1).plus(e.at(s.get(0)).scalar(value))));
            e.set(
                    out,
                    List.of(
                            end.get(1),
                            e.scalar(next).over(e.slot()),
                            e.scalar(next).squared()));
        });
    }

    private static void coefficients(BackendFixture fixture, Real real) {
        Archetype sheet = fixture.sheet();
        Layout layout = sheet.layout();
        BondCoefficients.Builder builder = new BondCoefficients.Builder(AWKWARD_NAME, layout, 3);
        BondCoefficients none = builder.build();
        int lanes = layout.lanes();
        for (Tile tile : layout.tiles()) {
            double[] values = new double[tile.bondOffsets.length * 3 * lanes];
            for (int block = 0; block < tile.count / lanes; block++) {
                long first = tile.first + (long) block * lanes;
                int pattern = layout.bonds().patternOfBlock[(int) (first / lanes)];
                Arrays.setAll(values, k -> {
                    int bond = k / lanes / 3;
                    long slot = first + k % lanes;
                    double weight = layout.bonds().weights[layout.bonds().patterns[pattern + bond] + k % lanes];
                    return slot / 40 % 3 == 0 || (slot / 32 + bond) % 4 == 0
                            ? 0
                            : weight * Math.sin((double) (slot + k / lanes));
                });
                builder.set(tile, block, values);
            }
        }
        BondCoefficients dg = builder.build();
        Component u = fixture.random(sheet, "u", real, 3);
        Component H = fixture.zeros(sheet, "H", real, 9);
        Component f = fixture.zeros(sheet, "f", DOUBLE, 3);
        fixture.run(
                sheet,
                "gradient",
                e -> e.set(
                        H,
                        Mat3.of((a, b) -> e.sum(bond ->
                                bond.j().vector(u).minus(e.vector(u)).get(a).times(bond.coefficient(dg, b))))));
        fixture.run(
                sheet,
                "force",
                e -> e.set(
                        f,
                        e.sumVectors(bond -> bond.j().tensor(H).times(Vec3.of(b -> bond.coefficient(dg, b))))
                                .plus(e.sumVectors(
                                        bond -> bond.X().times(bond.w().times(bond.coefficient(dg, 1)))))
                                .plus(e.sumVectors(bond -> bond.X().times(bond.coefficient(none, 0))))
                                .plus(e.firstMoment(j -> j.vector(u).x()))));
    }

    private static void lookUps(BackendFixture fixture) {
        Archetype sheet = fixture.sheet();
        double[] x = IntStream.range(0, Interpolation.MOST_KERNEL_ROWS)
                .mapToDouble(k -> k / 160.0 - 0.8)
                .toArray();
        double[] y = Arrays.stream(x).map(at -> Math.sin(9 * at)).toArray();
        Component in = fixture.random(sheet, "in", DOUBLE, 1);
        Component out = fixture.zeros(sheet, "out", DOUBLE, 3);
        fixture.run(
                sheet,
                "look-ups",
                e -> e.set(
                        out,
                        new Vec3(
                                        e.scalar(in),
                                        fixture.time.symbol(),
                                        e.position().x().over(300))
                                .map(at -> Interpolation.linear(x, y, at))));
    }

    private static void manySums(BackendFixture fixture) {
        Archetype sheet = fixture.sheet();
        Component in = fixture.random(sheet, "in", DOUBLE, 50);
        Component out = fixture.zeros(sheet, "out", DOUBLE, 50);
        fixture.run(
                sheet,
                "many sums",
                e -> e.set(
                        out,
                        IntStream.range(0, 50)
                                .mapToObj(k -> e.sum(bond -> bond.w()
                                        .times(bond.j()
                                                .get(in)
                                                .get(k)
                                                .minus(e.get(in).get(49 - k)))))
                                .toList()));
    }

    private static void reductions(BackendFixture fixture) {
        Reduction largest = fixture.compare(Reduction.max("largest"));
        Reduction total = fixture.compare(Reduction.sum(AWKWARD_NAME));
        Reduction spoilt = fixture.compare(Reduction.sum("keeps NaN"));
        Reduction negative = fixture.compare(Reduction.max("passes over NaN and padding"));
        // The longest list has more blocks of threads than the second stage has threads.
        for (Archetype body :
                List.of(fixture.sheet(), fixture.list(0), fixture.list(1), fixture.list(129), fixture.list(17_000))) {
            Component in = fixture.random(body, "in", DOUBLE, 1);
            Reduction count = fixture.compare(Reduction.sum("count"));
            Reduction own = fixture.compare(Reduction.max("own"));
            fixture.run(body, "reductions", e -> {
                Scalar x = e.scalar(in);
                e.reduce(largest, x.times(fixture.time.symbol()));
                e.reduce(total, x);
                e.reduce(own, x);
                e.reduce(spoilt, x.sqrt());
                e.reduce(negative, x.sqrt().negated().minus(1));
                e.reduce(count, Scalar.of(1));
            });
        }
    }

    /** Sorts entities into buckets, and counts each bucket by walking its list. Whole numbers add in any order. */
    private static void lists(BackendFixture fixture) {
        Archetype items = fixture.list(333);
        Archetype buckets = fixture.list(9);
        Component key = fixture.random(items, "key", SINGLE, 1);
        Component mirrored = fixture.zeros(items, "mirrored", DOUBLE, 1);
        Component tally = fixture.zeros(buckets, "tally", DOUBLE, 3);
        Component heads = buckets.declare("heads", Lifetime.DERIVED, DOUBLE);
        Component next = items.declare("next", Lifetime.DERIVED, DOUBLE);
        fixture.run(buckets, "empty", e -> e.set(heads, Scalar.of(0)));
        fixture.run(items, "link", e -> {
            Scalar x = e.scalar(key);
            e.link(x.greaterThan(-0.9), x.plus(1).times(4).floor().plus(Tile.EMPTY_ROW), heads, next);
            e.scatter(x.lessThan(0.5), e.slot().negated().plus(2 * Tile.EMPTY_ROW + 300), mirrored, List.of(x));
        });
        fixture.run(buckets, "walk", e -> {
            List<Scalar> end = Flow.iterate(
                    List.of(e.scalar(heads), Scalar.of(0), Scalar.of(0)),
                    1000,
                    s -> s.get(0).greaterThan(0),
                    s -> List.of(
                            e.at(s.get(0)).scalar(next),
                            s.get(1).plus(1),
                            s.get(2).plus(e.at(s.get(0)).scalar(key).times(1000).floor())));
            e.set(
                    tally,
                    List.of(end.get(1), end.get(2), e.at(e.slot().times(1e12)).scalar(key)));
        });
    }

    /** Each condition brings an argument, and a table of two parameters. */
    private static void manyParameters(BackendFixture fixture) {
        Archetype sheet = fixture.sheet();
        Component out = fixture.zeros(sheet, "out", DOUBLE, 1);
        Reduction largest = fixture.compare(Reduction.max("largest"));
        fixture.run(sheet, "conditions", e -> {
            Scalar total = e.scalar(out);
            for (int k = 1; k <= 260; k++) {
                total = total.plus(e.position()
                        .x()
                        .plus(k)
                        .inverse()
                        .times(fixture.time.symbol().plus(k).sqrt()));
            }
            e.set(out, total);
            e.reduce(largest, total);
        });
    }
}
